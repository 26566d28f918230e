// What differs between better-sqlite3, node:sqlite (also Deno's), bun:sqlite and libsql.
'use strict';

const path = require('node:path');

/** @typedef {import('./types').Database} Database */

/** @type {WeakMap<object, Map<string, any>>} */
const statements = new WeakMap();

/**
 * @param {Database} db
 * @param {string} sql
 */
function prepare(db, sql) {
  const statement = db.prepare(sql);
  if (typeof statement.then === 'function' || statement.all?.[Symbol.toStringTag] === 'AsyncFunction') {
    throw new TypeError('sqlite-relate needs a synchronous driver: better-sqlite3, node:sqlite, bun:sqlite or libsql');
  }
  return statement;
}

/**
 * The statement for `sql`, prepared once. A kept statement of Bun or libsql would still run after `db.close()`.
 * @param {any} db
 * @param {string} sql
 */
function kept(db, sql) {
  if (process.versions.bun && db.query) return db.query(sql); // Bun keeps these itself, and ends them on close.
  let bySql = statements.get(db);
  if (!bySql || db.open === false) statements.set(db, (bySql = new Map()));
  if (!bySql.has(sql)) bySql.set(sql, prepare(db, sql));
  return bySql.get(sql);
}

/**
 * Undefined if the driver cannot say. libsql ends the process if it is asked after `db.close()`.
 * @param {any} db
 * @returns {boolean | undefined}
 */
function inTransaction(db) {
  return db.open !== false && (db.inTransaction ?? db.isTransaction);
}

/**
 * libsql takes a lone Buffer or null for named parameters, and node:sqlite does so with an array.
 * @param {any} statement
 * @param {unknown[]} parameters
 */
function bindings(statement, parameters) {
  return typeof statement.pluck === 'function' ? [parameters] : parameters;
}

/**
 * A driver may have been told to return rows as arrays.
 * @param {any} row
 * @returns {string | null}
 */
function valueIn(row) {
  return Array.isArray(row) ? row[0] : row.value;
}

/**
 * Runs `sql` to its end, and returns its one column, which is text named `value`. The statement is kept.
 * @param {Database} db
 * @param {string} sql
 * @param {unknown[]} parameters
 * @returns {(string | null)[]}
 */
function all(db, sql, parameters = []) {
  const statement = kept(db, sql);
  return statement.all(...bindings(statement, parameters)).map(valueIn);
}

/**
 * As `all`, one row at a time, for a query whose values are never NULL.
 * @param {Database} db
 * @param {string} sql
 * @param {unknown[]} parameters
 */
function* iterate(db, sql, parameters) {
  // Deno ends a loop quietly where SQLite fails, so a last row of NULL marks the true end.
  const statement = prepare(db, `${sql} UNION ALL SELECT NULL LIMIT ?`);
  const rows = statement.iterate(...bindings(statement, [...parameters, -1]));
  let isWhole = false;
  try {
    for (const row of rows) {
      const value = valueIn(row);
      if (value === null) isWhole = true;
      else yield value;
    }
  } finally {
    // Bun and libsql keep the read lock of a loop that was left early. libsql lets go only when it is run again.
    if (statement.finalize) statement.finalize();
    else if (!isWhole && !rows.return) statement.all(...bindings(statement, [...parameters, 0]));
  }
  if (isWhole) return;
  all(db, `SELECT max(length(value)) AS value FROM (${sql})`, parameters); // Throws what the driver left out.
  throw new Error('the driver ended the rows early and gave no reason; the database may have been locked');
}

/**
 * @param {{ loadExtension(path: string): unknown }} db
 * @param {string} file
 */
function loadLibrary(db, file) {
  // node:sqlite can open a closed database again, and its old statements are dead then.
  statements.delete(db);
  const suffix = path.extname(file);
  try {
    db.loadExtension(file);
  } catch (error) {
    // SQLite tries again with a suffix added, and reports only that there is no such file. Hence the other order.
    if (!String(error).includes(file + suffix)) throw error;
    db.loadExtension(file.slice(0, -suffix.length));
  }
}

module.exports = { all, inTransaction, iterate, loadLibrary };
