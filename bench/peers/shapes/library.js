// The library's file, and its tables for Drizzle.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { connect, options, requirePeer } = require('../setup');

const { sqliteTable, integer, text } = requirePeer('drizzle-orm/sqlite-core');

const BOOKS = Math.max(Math.round(100_000 / options.shrink), 4000);

/** An odd factor maps 32-bit numbers one to one. */
const key = (/** @type {number} */ n) => `key-${(Math.imul(n, 2654435761) >>> 0).toString(16).padStart(8, '0')}`;

/** @type {(file: string, analyzed: boolean) => void} */
function seed(file, analyzed) {
  const db = connect(file);
  db.loadExtension(options.library, 'sqlite3_relate_init');
  db.function('key', { deterministic: true }, key);
  db.function('books', { deterministic: true }, () => BigInt(BOOKS));
  db.exec(fs.readFileSync(path.join(__dirname, 'library.sql'), 'utf8'));
  if (analyzed) db.exec('ANALYZE main');
  db.close();
}

const tables = {
  room: sqliteTable('room', { id: text(), name: text(), use: text() }),
  shelf: sqliteTable('shelf', { id: text(), mark: text(), label: text(), open: integer(), room_id: text() }),
  book: sqliteTable('book', {
    id: text(), title: text(), binding: text(), acquired: integer(), year: integer(), shelf_id: text(),
  }),
  chapter: sqliteTable('chapter', { book_id: text(), number: integer(), heading: text(), draft: integer() }),
  subject: sqliteTable('subject', { id: text(), name: text() }),
  link: sqliteTable('_bookTosubject', { A: text(), B: text() }),
};

module.exports = { BOOKS, key, seed, tables };
