// Models as properties, and operations as methods. client.d.ts describes it.
'use strict';

const { inTransaction } = require('./driver');
const json = require('./json');
const { reviveGroups, reviveRecords, selectedNames } = require('./revive');
const { call, query, select } = require('./sql');
const { atomically, requireSynchronous } = require('./transaction');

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

const CONVERSIONS = 'relate_private_conversions';

/** The client's own names, present and future, and those that `await` and the like look for on any object. */
const RESERVED = /^(\$.*|then|toJSON|__esModule)$/s;

/** @param {unknown} args */
function encoded(args) {
  if (typeof args !== 'object' || args === null) {
    throw new TypeError(`expected an object, not ${args === null ? 'null' : `a ${typeof args}`}`);
  }
  return json.stringify(args, { strict: true });
}

/**
 * The result of a call, and the conversions that it needs.
 * @param {Connection} db
 * @param {string} name of the SQL function
 * @param {string[]} request
 * @param {string[]} selection the model, and the selected names as JSON
 */
function resultAndConversions(db, name, request, selection) {
  if (name === 'nested_read' || inTransaction(db)) {
    const sql = `'[' || coalesce(${name}(?, ?, ?, ?), 'null') || ',' || ${CONVERSIONS}(?, ?) || ']'`;
    return select(db, sql, [...request, ...selection]);
  }
  // This write commits, and another connection may then lock the file. To throw then would invite a second write.
  const before = call(db, CONVERSIONS, selection);
  const result = call(db, name, request);
  try {
    return [result, call(db, CONVERSIONS, selection)]; // The first values of a column tell what it holds.
  } catch {
    return [result, before];
  }
}

/**
 * @param {Caller} caller
 * @param {string} model
 */
function delegateOf({ db, options, check }, model) {
  const selectionOf = (/** @type {object} */ args) => [model, JSON.stringify(selectedNames(args))];
  /** @type {Record<string, (args?: any) => unknown>} */
  const delegate = {};
  for (const [name, revive, operations] of OPERATIONS) {
    for (const operation of operations) {
      delegate[operation] = (args = {}) => {
        check();
        const request = [model, operation, encoded(args), options];
        if (!revive) return call(db, name, request);
        const [result, models] = resultAndConversions(db, name, request, selectionOf(args));
        revive(result, models);
        return result;
      };
    }
  }
  delegate.rows = (args = {}) => {
    // Now, since the caller may change `args` before the first record is read.
    const records = query(db, 'nested_rows', [model, encoded(args), options]);
    const selection = selectionOf(args);
    const revive = args.by === undefined ? reviveRecords : reviveGroups;
    return (function* () {
      check();
      let models;
      for (const record of records) {
        revive(record, (models ??= call(db, CONVERSIONS, selection)));
        yield record;
      }
    })();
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
     * @param {unknown} [settings]
     */
    $transaction(work, settings) {
      caller.check();
      requireSynchronous(work);
      let isOpen = true;
      const check = () => {
        if (!isOpen) throw new TypeError('the transaction of this client has ended');
      };
      try {
        return atomically(caller.db, () => work(clientOf({ ...caller, check })), settings);
      } finally {
        isOpen = false;
      }
    },
  };
  return new Proxy(methods, {
    get: (target, key) =>
      typeof key === 'symbol' || key in target || RESERVED.test(key) ? Reflect.get(target, key) : methods.$model(key),
  });
}

/**
 * @param {Connection} db
 * @param {import('./client').ClientOptions & { dialect?: unknown }} options
 */
function client(db, options = {}) {
  const sent = { dialect: 'prisma', ...json.parse(encoded(options)) };
  // JSON leaves out a role that is undefined or a getter's, and the calls would then run with no rules.
  if ('role' in options && typeof sent.role !== 'string')
    throw new TypeError(`the role must be a string, not ${sent.role}`);
  if (sent.dialect !== 'prisma') throw new TypeError('a client speaks only the prisma dialect');
  return clientOf({ db, options: json.stringify(sent), check() {} });
}

module.exports = { client };
