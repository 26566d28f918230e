// Loads the library into two copies of SQLite in one process.
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { test } from 'node:test';
import Database from 'better-sqlite3';
import { load, loadablePath } from 'sqlite-relate';

function privateCopy(file, name) {
  const copy = resolve(mkdtempSync('copy-'), name);
  copyFileSync(file, copy);
  return copy;
}

// The addon holds its SQLite, so a copy of the file is a second one.
const addon = createRequire(import.meta.url).resolve('better-sqlite3/build/Release/better_sqlite3.node');
const nativeBinding = privateCopy(addon, 'better_sqlite3.node');
const drivers = { 'a second better-sqlite3': () => new Database(':memory:', { nativeBinding }) };
const builtIn = process.getBuiltinModule?.('node:sqlite');
if (builtIn) drivers['node:sqlite'] = () => new builtIn.DatabaseSync(':memory:', { allowExtension: true });

function addRow(db) {
  db.exec('CREATE TABLE IF NOT EXISTS marks (id INTEGER PRIMARY KEY)');
  return db.prepare(`SELECT nested_write('marks', 'create', '{"data": {}}') ->> 'id' AS id`).get().id;
}

for (const [name, open] of Object.entries(drivers)) {
  test(`${name} is refused the library that is in use, and takes a copy of it`, () => {
    const first = new Database(':memory:');
    load(first);
    assert.equal(addRow(first), 1);
    const second = open();
    assert.throws(() => load(second), /in use by another copy of SQLite.*copy relate\.so to another folder/);
    assert.equal(addRow(first), 2);
    second.loadExtension(privateCopy(loadablePath(), 'relate.so'));
    assert.deepEqual([addRow(second), addRow(first), addRow(second)], [1, 3, 2]);
    second.close();
    first.close();
  });
}
