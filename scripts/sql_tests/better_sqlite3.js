// Runs steps (a JSON list of lists of statements, on stdin) in better-sqlite3, and prints rows as the shell would.
'use strict';

const fs = require('node:fs');

const [modulePath, extension, file] = process.argv.slice(2);
const Database = require(modulePath);

const formatReal = new Database(':memory:').prepare("SELECT printf('%!.15g', ?)").pluck();

/** @param {unknown} value */
function format(value) {
  if (value === null) return 'NULL';
  return typeof value === 'number' ? formatReal.get(value) : String(value).split('\0')[0];
}

/** Opens the database with SQLite's own defaults, which better-sqlite3 changes. */
function open() {
  const opened = new Database(file).defaultSafeIntegers().unsafeMode();
  opened.exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF');
  opened.loadExtension(extension);
  return opened;
}

const db = open();

/** @param {string[]} statements */
function runStep(statements) {
  let output = '';
  try {
    for (const sql of statements) {
      const statement = db.prepare(sql);
      if (!statement.reader) statement.run();
      else for (const row of statement.raw().iterate()) output += `${row.map(format).join('|')}\n`;
    }
  } catch (error) {
    return { output, error: /** @type {Error} */ (error).message };
  }
  return { output, error: null };
}

const outcomes = JSON.parse(fs.readFileSync(0, 'utf8')).map(runStep);
db.close();
process.stdout.write(JSON.stringify(outcomes));
