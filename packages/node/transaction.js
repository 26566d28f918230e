// Transactions in plain SQL, since not every driver has its own.
'use strict';

const { types } = require('node:util');

/** @typedef {import('./client').Connection} Connection */

const BEGIN = new Map([
  ['immediate', 'BEGIN IMMEDIATE'],
  ['deferred', 'BEGIN DEFERRED'],
]);
const NOT_ASYNC =
  'a transaction takes a function that is not async: while it waited, other code could use the connection';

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

/**
 * Throws if SQLite has ended the transaction, as it does on a full disk. A later write would commit on its own.
 * @param {any} db
 */
function requireOpen(db) {
  if ((db.inTransaction ?? db.isTransaction) === false)
    throw new Error('the transaction was rolled back by an earlier error');
}

/**
 * @template T
 * @param {Connection} db
 * @param {() => T} work
 * @param {string} mode
 */
function atomically(db, work, mode = 'immediate') {
  const begin = BEGIN.get(mode);
  if (!begin)
    throw new TypeError(`the mode of a transaction is "immediate" or "deferred", not ${JSON.stringify(mode)}`);
  const [keep, undo] = open(db, begin);
  try {
    const result = work();
    if (types.isPromise(result)) throw new TypeError(NOT_ASYNC);
    requireOpen(db);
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

module.exports = { atomically, requireOpen, requireSynchronous };
