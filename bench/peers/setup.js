// The command line, and the libraries that it points to.
'use strict';

const { createRequire } = require('node:module');
const path = require('node:path');
const { parseArgs } = require('node:util');

const { values } = parseArgs({
  options: {
    library: { type: 'string' },
    peers: { type: 'string' },
    out: { type: 'string' },
    only: { type: 'string', default: '' },
    shrink: { type: 'string', default: '1' },
  },
});
if (!values.library || !values.peers || !values.out) {
  console.error('Usage: node main.js --library=relate.so --peers=FOLDER --out=FILE [--only=REGEX] [--shrink=N]');
  process.exit(2);
}

const options = {
  library: path.resolve(values.library),
  out: values.out,
  only: new RegExp(values.only),
  shrink: Number(values.shrink),
};

const requirePeer = createRequire(path.resolve(values.peers, 'package.json'));

const PRAGMAS = ['journal_mode = WAL', 'synchronous = NORMAL', 'foreign_keys = ON'];

/**
 * @param {string} file
 * @returns {import('./types').Foreign} a connection of better-sqlite3
 */
function connect(file) {
  const db = new (requirePeer('better-sqlite3'))(file);
  for (const pragma of PRAGMAS) db.pragma(pragma);
  return db;
}

module.exports = { PRAGMAS, connect, options, requirePeer };
