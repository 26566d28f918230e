// Transactions in plain SQL, since not every driver has its own.
'use strict';

const { inspect, types } = require('node:util');
const { inTransaction } = require('./driver');

/** @typedef {import('./client').Connection} Connection */
/** @typedef {import('./types').Database} Database */
/** @typedef {Set<Generator<unknown, void>>} Loops */

const BEGIN = new Map([
  ['immediate', 'BEGIN IMMEDIATE'],
  ['deferred', 'BEGIN DEFERRED'],
]);
const NOT_ASYNC =
  'a transaction takes a function that is not async: while it waited, other code could use the connection';

/**
 * For each connection in a `$transaction`, the unfinished loops over rows that the innermost one started.
 * @type {WeakMap<Database, Loops | undefined>}
 */
const running = new WeakMap();

/**
 * Opens a transaction, or a savepoint inside one. Returns the SQL that keeps its work and the SQL that undoes it.
 * @param {Connection} db
 * @param {string} begin
 */
function open(db, begin) {
  try {
    db.exec(begin);
    return ['COMMIT', 'ROLLBACK'];
  } catch (error) {
    // Not every version of a driver can say whether a transaction is open.
    if (!String(error).includes('within a transaction')) throw error;
  }
  db.exec('SAVEPOINT relate_client');
  return ['RELEASE relate_client', 'ROLLBACK TO relate_client; RELEASE relate_client'];
}

/**
 * Throws unless `work` can be the body of a transaction.
 * @param {unknown} work
 */
function requireSynchronous(work) {
  if (typeof work !== 'function') {
    throw new TypeError('a transaction takes a function; calls in an array have run already, each on its own');
  }
  if (types.isAsyncFunction(work) || types.isGeneratorFunction(work)) throw new TypeError(NOT_ASYNC);
}

/** @param {unknown} options */
function beginOf(options) {
  const { mode = 'immediate', ...others } = Object(options);
  const begin = BEGIN.get(mode);
  if (begin && Object.keys(others).length === 0) return begin;
  throw new TypeError(`a transaction's one option is mode, "immediate" or "deferred"; got ${inspect(options)}`);
}

/**
 * Throws if SQLite has ended a running transaction, as it does on a full disk. A later write would commit on its own.
 * @param {Database} db
 */
function requireIntact(db) {
  if (running.get(db) && inTransaction(db) === false) {
    throw new Error('the transaction has ended early: an error rolled it back, or other SQL ended it');
  }
}

/**
 * `rows`, which end with the transaction that they start in. They would keep its lock, and in better-sqlite3 they would
 * block both its commit and its rollback.
 * @template T
 * @param {Database} db
 * @param {Generator<T, void>} rows
 */
function* scoped(db, rows) {
  const loops = running.get(db);
  loops?.add(rows);
  try {
    for (const row of rows) {
      yield row;
      if (loops && !loops.has(rows)) throw new TypeError('the transaction of these rows has ended');
    }
  } finally {
    loops?.delete(rows);
  }
}

/**
 * Runs `work` as the innermost transaction of `db`.
 * @param {Connection} db
 * @param {() => any} work
 */
function run(db, work) {
  const outer = running.get(db);
  /** @type {Loops} */
  const loops = new Set();
  running.set(db, loops);
  try {
    const result = work();
    if (typeof result?.then === 'function') throw new TypeError(NOT_ASYNC);
    requireIntact(db);
    return result;
  } finally {
    running.set(db, outer);
    for (const rows of loops) rows.return();
    loops.clear();
  }
}

/**
 * @param {Connection} db
 * @param {() => unknown} work
 * @param {unknown} options
 */
function atomically(db, work, options) {
  requireIntact(db);
  const [keep, undo] = open(db, beginOf(options));
  try {
    const result = run(db, work);
    db.exec(keep);
    return result;
  } catch (error) {
    try {
      db.exec(undo);
    } catch (failure) {
      // Some errors make SQLite roll back by itself.
      if (!/no transaction is active|no such savepoint/.test(String(failure))) {
        throw new AggregateError([error, failure], 'the transaction failed, and so did its rollback');
      }
    }
    throw error;
  }
}

module.exports = { atomically, requireIntact, requireSynchronous, scoped };
