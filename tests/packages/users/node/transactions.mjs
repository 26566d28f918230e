// What a client's writes and transactions must do on every driver.
import assert from 'node:assert/strict';
import { client, nestedWrite } from 'sqlite-relate';
import { connect, driver, stored, test as testOn } from './suite.mjs';

const test = (name, body) => testOn(name, (sql, file) => body(client(sql), sql, file), 'harbour.sql');
const names = (sql) => stored(sql, 'SELECT name FROM ships ORDER BY id');
const add = (db, name) => db.ships.create({ data: { name } }).name;
const CLOSED = "CREATE TRIGGER closed BEFORE INSERT ON ports BEGIN SELECT RAISE(ROLLBACK, 'closed today'); END";

test('a transaction keeps all of its work or none', (db, sql, file) => {
  const other = connect(file);
  other.exec('PRAGMA busy_timeout = 0');
  assert.throws(() => db.$transaction((tx) => [add(tx, 'a'), add(tx, 'a')]), { code: 'CONFLICT' });
  assert.equal(
    db.$transaction((tx) => {
      assert.throws(() => other.exec('BEGIN IMMEDIATE'), /locked/);
      add(tx, 'b');
      assert.throws(() => tx.$transaction((inner) => [add(inner, 'c'), add(inner, 'b')]), { code: 'CONFLICT' });
      assert.deepEqual(names(other), []);
      return tx.$transaction((inner) => add(inner, 'd'));
    }),
    'd',
  );
  assert.deepEqual(names(other), ['b', 'd']);
  db.$transaction(() => other.exec('BEGIN IMMEDIATE; ROLLBACK'), { mode: 'deferred' });
  sql.exec('BEGIN');
  db.$transaction((tx) => add(tx, 'e'));
  sql.exec('ROLLBACK');
  assert.deepEqual(names(other), ['b', 'd']);
  other.close();
});

test('a transaction that SQLite ends, or cannot commit, reports why and leaves none open', (db, sql) => {
  sql.exec(`PRAGMA foreign_keys = ON;
    CREATE TABLE berths (ship_id REFERENCES ships DEFERRABLE INITIALLY DEFERRED);
    ${CLOSED}`);
  assert.throws(() => db.$transaction(() => sql.exec('INSERT INTO berths VALUES (9)')), /FOREIGN KEY/);
  assert.throws(
    () => db.$transaction((tx) => tx.$transaction(() => tx.ports.create({ data: { code: 'x' } }))),
    /closed today/,
  );
  sql.exec('BEGIN; COMMIT');
  assert.deepEqual([db.berths.count(), names(sql)], [0, []]);
});

test('a transaction cannot wait', (db, sql) => {
  assert.throws(() => db.$transaction(async (tx) => tx.ships.create({ data: { name: 'a' } })), /not async/);
  let kept;
  assert.throws(
    () => db.$transaction((tx) => Promise.resolve((kept = tx).ships.create({ data: { name: 'b' } }))),
    /not async/,
  );
  assert.throws(() => kept.ships.create({ data: { name: 'c' } }), /has ended/);
  assert.throws(() => db.$transaction([]), /takes a function/);
  assert.throws(() => db.$transaction((tx) => ({ name: add(tx, 'd'), then() {} })), /not async/);
  for (const options of [{ mode: 'soon' }, 'deferred', { timeout: 1 }])
    assert.throws(() => db.$transaction(() => {}, options), /"immediate" or "deferred"/);
  assert.deepEqual(names(sql), []);
});

test('nothing is written after SQLite has rolled back, through any client or function', (db, sql) => {
  sql.exec(CLOSED);
  const writes = [
    (tx) => add(tx, 'b'),
    () => add(db, 'b'),
    () => db.$transaction((inner) => add(inner, 'b')),
    () => nestedWrite(sql, 'ships', 'create', { data: { name: 'b' } }),
  ];
  for (const write of writes) {
    const work = (tx) => {
      add(tx, 'a');
      assert.throws(() => tx.ports.create({ data: { code: 'x' } }), /closed today/);
      write(tx);
    };
    assert.throws(() => db.$transaction(work), /rolled it back/);
    assert.deepEqual(names(sql), []);
  }
  assert.equal(add(db, 'c'), 'c');
});

test('unread rows end with their transaction', (db, sql, file) => {
  db.ports.createMany({ data: Array.from({ length: 300 }, (_, n) => ({ code: `p${n}` })) });
  let rows;
  const begin = (tx, name) => [add(tx, name), (rows = tx.ports.rows()).next()];
  db.$transaction((tx) => begin(tx, 'a'));
  assert.throws(() => rows.next(), /has ended/);
  assert.throws(() => db.$transaction((tx) => [begin(tx, 'b'), add(tx, 'a')]), { code: 'CONFLICT' });
  const other = connect(file);
  other.exec('PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE; COMMIT');
  assert.deepEqual(names(other), ['a']);
  other.close();
});

if (driver === 'better-sqlite3' || driver === 'node:sqlite') {
  test('a write that has committed does not throw if the file is locked right after', (db, sql, file) => {
    const other = connect(file);
    sql.exec('PRAGMA busy_timeout = 0');
    sql.function('lock_once_written', () => {
      if (names(other).length > 0) other.exec('BEGIN EXCLUSIVE');
      return '';
    });
    const prepare = sql.prepare.bind(sql);
    sql.prepare = (text) => prepare(text.replace('relate_private_conversions(', '$&lock_once_written() || '));
    const launched = new Date(0);
    assert.deepEqual(db.ships.create({ data: { name: 'a', launched } }).launched, launched);
    other.exec('COMMIT');
    other.close();
  });
}
