// The package's interface. types.d.ts describes it.
'use strict';

const { client } = require('./client');
const { loadLibrary } = require('./driver');
const { RelateError } = require('./errors');
const { loadablePath } = require('./library');
const { call, query } = require('./sql');

/** @typedef {typeof import('./types')} Api */

/** @param {string} name */
function wrap(name) {
  return (/** @type {import('./types').Database} */ db, /** @type {unknown[]} */ ...args) => call(db, name, args);
}

/** @type {Api['load']} */
const load = (db) => loadLibrary(db, loadablePath());

/** @type {Api['nestedRows']} */
const nestedRows = (db, model, args, options) => query(db, 'nested_rows', [model, args ?? {}, options]);

exports.RelateError = RelateError;
exports.loadablePath = loadablePath;
exports.load = load;
exports.client = client;
exports.nestedWrite = wrap('nested_write');
exports.nestedRead = wrap('nested_read');
exports.nestedRows = nestedRows;
exports.nestedExplain = wrap('nested_explain');
exports.relateDefine = wrap('relate_define');
exports.relateImport = wrap('relate_import');
exports.relate = wrap('relate');
exports.modifyRelation = wrap('modify_relation');
exports.unrelate = wrap('unrelate');
