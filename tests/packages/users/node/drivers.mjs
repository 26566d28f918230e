// What the functions must do alike on every driver.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  RelateError,
  client,
  load,
  modifyRelation,
  nestedExplain,
  nestedRead,
  nestedRows,
  nestedWrite,
  relate,
  relateDefine,
  unrelate,
} from 'sqlite-relate';
import { loadLibrary } from './node_modules/sqlite-relate/driver.js';
import { connect, driver, stored, test } from './suite.mjs';

const addBand = (db, data) => nestedWrite(db, 'bands', 'create', { data: { name: 'Low Tide', ...data } });
const addVenues = (db, count) =>
  nestedWrite(db, 'venues', 'createMany', { data: Array.from({ length: count }, (_, n) => ({ id: `v${n + 1000}` })) });

test('each kind of result has its shape', (db) => {
  assert.deepEqual(addBand(db, { songs: { create: { title: 'Flöde 🌊' } } }), {
    id: 1,
    name: 'Low Tide',
    logo: null,
    rating: null,
    notes: null,
  });
  assert.deepEqual(nestedRead(db, 'songs', 'findMany', {}), [{ id: 1, title: 'Flöde 🌊', band_id: 1 }]);
  assert.equal(nestedRead(db, 'bands', 'findUnique', { where: { id: 2 } }), null);
  assert.equal(nestedRead(db, { model: 'songs', operation: 'count' }), 1);
  assert.equal(nestedRead(db, Buffer.from('{"model": "songs", "operation": "count"}')), 1);
  assert.deepEqual(nestedWrite(db, [{ model: 'venues', operation: 'create', data: { id: 'a' } }]), [{ id: 'a' }]);
  assert.deepEqual([...nestedRows(db, 'venues')], [{ id: 'a' }]);
  assert.match(nestedExplain(db, 'bands', 'findMany', {}).sql[0], /^SELECT/);
  assert.notDeepEqual(relateDefine(db, { resources: [{ name: 'posters', fields: [] }] }).applied, []);
});

test('a write runs once, and another connection sees it at once', (db, file) => {
  const other = connect(file);
  for (const count of [1, 2]) {
    addBand(db, { name: `band ${count}` });
    assert.deepEqual(stored(other, 'SELECT count(*) FROM bands'), [count]);
  }
  nestedRead(db, 'bands', 'findMany', {});
  other.exec('BEGIN EXCLUSIVE; COMMIT');
  other.close();
});

test('a commit that fails is an error', (db, file) => {
  const reader = connect(file);
  db.exec('PRAGMA busy_timeout = 0');
  reader.exec('BEGIN');
  stored(reader, 'SELECT count(*) FROM bands');
  assert.throws(() => addBand(db), /locked/);
  reader.exec('COMMIT');
  assert.deepEqual(stored(db, 'SELECT id FROM bands'), []);
  assert.equal(addBand(db).id, 1);
  reader.close();
});

test('rows that are left unread hold no lock', (db, file) => {
  addVenues(db, 300);
  const [first] = nestedRows(db, 'venues');
  assert.deepEqual(first, { id: 'v1000' });
  const other = connect(file);
  other.exec('DELETE FROM venues');
  other.close();
});

test('an error after the first rows is not taken for their end', (db) => {
  addVenues(db, 150);
  db.exec(`INSERT INTO venues VALUES ('w' || hex(zeroblob(500))); SELECT relate_config('max_result_bytes', 500)`);
  assert.throws(() => [...nestedRows(db, 'venues')], { code: 'LIMIT_EXCEEDED' });
});

test('a loop may be left after its database is closed', (db, file) => {
  addVenues(db, 300);
  if (driver === 'better-sqlite3') return; // It refuses to close.
  const other = connect(file);
  load(other);
  const rows = nestedRows(other, 'venues');
  rows.next();
  other.close();
  try {
    rows.return();
  } catch (error) {
    assert.match(error.message, /finalized|not open|closed/);
  }
});

test('a closed database takes no more writes', (db, file) => {
  const other = connect(file);
  load(other);
  const writes = [(name) => addBand(other, { name }), (name) => client(other).bands.create({ data: { name } })];
  writes.forEach((write, at) => write(`band ${at}`));
  other.close();
  for (const write of writes) assert.throws(() => write('late'), /finalized|not open|closed/);
  assert.deepEqual(stored(db, 'SELECT count(*) FROM bands'), [2]);
});

test('two loops over rows do not disturb each other', (db) => {
  addVenues(db, 150);
  let pairs = 0;
  for (const { id } of nestedRows(db, 'venues')) pairs += [...nestedRows(db, 'venues', { where: { id } })].length;
  assert.equal(pairs, 150);
});

test('keys of every type', (db) => {
  const { id } = addBand(db, { id: 2n ** 60n + 1n, venues: { create: { id: '7' } } });
  db.exec(`INSERT INTO venues VALUES ('barn');
           CREATE TABLE stickers (id BLOB PRIMARY KEY, band_id INTEGER REFERENCES bands);
           INSERT INTO stickers VALUES (x'00ff', NULL)`);
  assert.equal(relate(db, 'bands', id, { venues: [{ $ref: 'barn', fee: 5 }] }), 1);
  assert.equal(modifyRelation(db, 'bands', id, { venues: { $ref: 'barn', fee: 7 } }), 1);
  assert.equal(unrelate(db, 'venues', 7, { bands: id }), 1);
  assert.equal(relate(db, 'stickers', Uint8Array.of(0, 255), { band: id }), 1);
  assert.deepEqual(stored(db, 'SELECT band_id || venue_id || fee FROM gigs'), ['1152921504606846977barn7']);
  assert.throws(() => unrelate(db, 'bands', id + 2n ** 64n, { venues: 'barn' }), RangeError);
  assert.throws(() => unrelate(db, 'bands', true, { venues: 'barn' }), TypeError);
});

test("a refusal has a code and a path, and SQLite's own errors pass through", (db) => {
  const attempt = () => addBand(db, { songs: { connect: [{ id: 9 }] } });
  assert.throws(attempt, RelateError);
  assert.throws(attempt, { code: 'NOT_FOUND', path: 'data.songs.connect[0]' });
  assert.throws(() => [...nestedRows(db, 'bnads')], { name: 'RelateError', code: 'UNKNOWN_MODEL' });
  assert.equal(addBand(db).id, 1);
  assert.throws(() => addBand(db), { name: 'RelateError', code: 'CONFLICT' });
  db.exec('PRAGMA query_only = ON');
  assert.throws(
    () => addBand(db),
    (error) => !(error instanceof RelateError) && /readonly/.test(error.message),
  );
});

test("the driver's settings for rows and integers change nothing", (db, file) => {
  addBand(db);
  const other =
    driver === 'node:sqlite'
      ? new db.constructor(file, { allowExtension: true, readBigInts: true, returnArrays: true })
      : driver === 'bun:sqlite'
        ? new db.constructor(file, { safeIntegers: true, strict: true })
        : connect(file);
  other.defaultSafeIntegers?.(true);
  load(other);
  assert.equal(nestedRead(other, 'bands', 'count', {}), 1);
  assert.deepEqual([...nestedRows(other, 'bands', { select: { id: true } })], [{ id: 1 }]);
  other.close();
});

test('a library that cannot load says why', (db, file) => {
  const broken = resolve(dirname(file), 'relate.so');
  writeFileSync(broken, 'not a library'.repeat(100));
  assert.throws(() => loadLibrary(db, broken), /invalid ELF header/);
});

if (driver === 'node:sqlite') {
  test('a database that is opened again', (db) => {
    addBand(db);
    db.close();
    db.open();
    load(db);
    assert.equal(addBand(db, { name: 'Again' }).id, 2);
  });
}
