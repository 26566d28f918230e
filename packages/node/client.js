// Models as properties, and operations as methods. client.d.ts describes it.
'use strict';

const json = require('./json');
const { reviveGroups, reviveRecords, selectedNames } = require('./revive');
const { call, query, select } = require('./sql');
const { atomically, requireOpen, requireSynchronous } = require('./transaction');

/** @typedef {import('./client').Connection} Connection */

/**
 * What the calls of one client share.
 * @typedef {object} Caller
 * @property {Connection} db
 * @property {string} options as JSON
 * @property {() => void} check throws if the client may no longer be used
 */

/** The SQL function of each operation, and what converts its result. Counts need nothing. */
const OPERATIONS = /** @type {const} */ ([
  ['nested_read', reviveRecords, ['findUnique', 'findUniqueOrThrow', 'findFirst', 'findFirstOrThrow', 'findMany']],
  ['nested_read', reviveGroups, ['aggregate', 'groupBy']],
  ['nested_read', null, ['count']],
  [
    'nested_write',
    reviveRecords,
    ['create', 'update', 'upsert', 'delete', 'createManyAndReturn', 'updateManyAndReturn'],
  ],
  ['nested_write', null, ['createMany', 'updateMany', 'deleteMany']],
]);

/** Properties that `await`, JSON.stringify and the like look for on any object. */
const PROBED = new Set(['then', 'toJSON', '__esModule']);

/** @param {unknown} args */
function encoded(args) {
  if (typeof args !== 'object' || args === null) {
    throw new TypeError(`the arguments must be an object, not ${args === null ? 'null' : `a ${typeof args}`}`);
  }
  return json.stringify(args);
}

/**
 * @param {Caller} caller
 * @param {string} model
 */
function delegateOf({ db, options, check }, model) {
  /** @type {Record<string, (args?: any) => unknown>} */
  const delegate = {};
  for (const [name, revive, operations] of OPERATIONS) {
    // One statement, so that the types are those of the result's own snapshot, and a write takes its lock first.
    const sql = `'[' || coalesce(${name}(?, ?, ?, ?), 'null') || ',' || relate_private_conversions(?, ?) || ']'`;
    for (const operation of operations) {
      delegate[operation] = (args = {}) => {
        check();
        const request = [model, operation, encoded(args), options];
        if (!revive) return call(db, name, request);
        const [result, models] = select(db, sql, [...request, model, JSON.stringify(selectedNames(args))]);
        revive(result, models);
        return result;
      };
    }
  }
  delegate.rows = function* (args = {}) {
    check();
    const revive = args?.by === undefined ? reviveRecords : reviveGroups;
    let models;
    for (const record of query(db, 'nested_rows', [model, encoded(args), options])) {
      models ??= call(db, 'relate_private_conversions', [model, selectedNames(args)]);
      revive(record, models);
      yield record;
    }
  };
  return delegate;
}

/** @param {Caller} caller */
function clientOf(caller) {
  const delegates = new Map();
  const methods = {
    /** @param {string} name */
    $model(name) {
      if (!delegates.has(name)) delegates.set(name, delegateOf(caller, name));
      return delegates.get(name);
    },

    /**
     * @param {(client: unknown) => unknown} work
     * @param {{ mode?: string }} [settings]
     */
    $transaction(work, settings) {
      caller.check();
      requireSynchronous(work);
      let isOpen = true;
      const check = () => {
        if (!isOpen) throw new TypeError('the transaction of this client has ended');
        requireOpen(caller.db);
      };
      try {
        return atomically(caller.db, () => work(clientOf({ ...caller, check })), settings?.mode);
      } finally {
        isOpen = false;
      }
    },
  };
  return new Proxy(methods, {
    get: (target, key) =>
      typeof key === 'symbol' || key in target || PROBED.has(key) ? Reflect.get(target, key) : methods.$model(key),
  });
}

/**
 * @param {Connection} db
 * @param {import('./client').ClientOptions & { dialect?: unknown }} options
 */
function client(db, options = {}) {
  const sent = { dialect: 'prisma', ...json.parse(json.stringify(options)) };
  // JSON leaves out a role that is undefined or a getter's, and the calls would then run with no rules.
  if ('role' in options && typeof sent.role !== 'string')
    throw new TypeError(`the role must be a string, not ${sent.role}`);
  if (sent.dialect !== 'prisma') throw new TypeError('a client speaks only the prisma dialect');
  return clientOf({ db, options: json.stringify(sent), check() {} });
}

module.exports = { client };
