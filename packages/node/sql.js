// Calls into SQL, with JavaScript values as JSON both ways.
'use strict';

const { types } = require('node:util');
const driver = require('./driver');
const { coded } = require('./errors');
const json = require('./json');
const { requireIntact, scoped } = require('./transaction');

/** @typedef {import('./types').Database} Database */

/** @param {unknown} value */
function parameter(value) {
  // The driver would bind every number as a real, and the real 1.0 is not the text id '1'.
  if (typeof value === 'number') return json.isInteger(value) ? BigInt(value) : value;
  if (value === undefined || value === null) return null;
  if (typeof value === 'string') return value;
  // Some drivers would wrap a larger bigint around, and libsql ends the process on a boolean.
  if (typeof value === 'bigint') return json.within64Bits(value);
  if (typeof value === 'boolean') throw new TypeError(`${value} is no key, name or request`);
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
 * The decoded value of an SQL expression.
 * @param {Database} db
 * @param {string} expression
 * @param {unknown[]} parameters
 */
function select(db, expression, parameters) {
  requireIntact(db);
  try {
    // As text, an integer does not depend on the driver's settings.
    const [result] = driver.all(db, `SELECT CAST(${expression} AS TEXT) AS value`, parameters);
    return result === null ? null : json.parse(result);
  } catch (error) {
    throw coded(error);
  }
}

/**
 * The decoded result of a function.
 * @param {Database} db
 * @param {string} name
 * @param {unknown[]} args
 */
function call(db, name, args) {
  const { sql, parameters } = invocation(name, args);
  return select(db, sql, parameters);
}

/**
 * The decoded rows of a table-valued function.
 * @param {Database} db
 * @param {string} name
 * @param {unknown[]} args
 */
function* query(db, name, args) {
  const { sql, parameters } = invocation(name, args);
  requireIntact(db);
  try {
    for (const row of scoped(db, driver.iterate(db, `SELECT value FROM ${sql}`, parameters))) yield json.parse(row);
  } catch (error) {
    throw coded(error);
  }
}

module.exports = { call, query, select };
