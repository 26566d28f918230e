// Calls into SQL, with JavaScript values as JSON both ways.
'use strict';

const { types } = require('node:util');
const { coded } = require('./errors');
const json = require('./json');

/** @typedef {import('./types').Database} Database */

/** @type {WeakMap<Database, Map<string, any>>} */
const statements = new WeakMap();

/**
 * @param {Database} db
 * @param {string} sql
 */
function cachedStatement(db, sql) {
  let bySql = statements.get(db);
  if (!bySql) statements.set(db, (bySql = new Map()));
  if (!bySql.has(sql)) bySql.set(sql, db.prepare(sql).pluck().safeIntegers(false));
  return bySql.get(sql);
}

/** @param {unknown} value */
function parameter(value) {
  // The driver would bind every number as a real, and the real 1.0 is not the text id '1'.
  if (typeof value === 'number') return json.isInteger(value) ? BigInt(value) : value;
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean') return value;
  if (types.isDate(value)) return value.toISOString();
  return json.bytesOf(value) ?? json.stringify(value);
}

/**
 * The call as SQL, and its parameters. A last argument of null or undefined is left out.
 * @param {string} name
 * @param {unknown[]} args
 */
function invocation(name, args) {
  const parameters = args.map(parameter);
  if (parameters.at(-1) === null) parameters.pop();
  return { sql: `${name}(${parameters.map(() => '?').join()})`, parameters };
}

/**
 * The decoded result of a function.
 * @param {Database} db
 * @param {string} name
 * @param {unknown[]} args
 */
function call(db, name, args) {
  const { sql, parameters } = invocation(name, args);
  try {
    const result = cachedStatement(db, `SELECT ${sql}`).get(parameters);
    return typeof result === 'string' ? json.parse(result) : result;
  } catch (error) {
    throw coded(error);
  }
}

/**
 * The decoded rows of a table-valued function.
 * @param {Database} db
 * @param {string} name
 * @param {unknown[]} args
 */
function* query(db, name, args) {
  const { sql, parameters } = invocation(name, args);
  try {
    for (const row of db.prepare(`SELECT value FROM ${sql}`).pluck().iterate(parameters)) yield json.parse(row);
  } catch (error) {
    throw coded(error);
  }
}

module.exports = { call, query };
