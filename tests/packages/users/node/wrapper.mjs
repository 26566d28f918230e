// Uses the installed package as an application does.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterEach, beforeEach, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import Database from 'better-sqlite3';
import {
  RelateError, load, loadablePath, modifyRelation, nestedExplain, nestedRead, nestedRows, nestedWrite, relate,
  relateDefine, unrelate,
} from 'sqlite-relate';

let db;
beforeEach(() => {
  db = new Database(':memory:');
  load(db);
  db.exec(readFileSync('schema.sql', 'utf8'));
});
afterEach(() => db.close());

const addBand = (data) => nestedWrite(db, 'bands', 'create', { data: { name: 'Low Tide', ...data } });
const stored = (sql) => db.prepare(sql).raw().safeIntegers().all();

test('the installed library has the version of the package', () => {
  assert.ok(loadablePath().startsWith(process.cwd()));
  const { version } = createRequire(import.meta.url)('sqlite-relate/package.json');
  assert.deepEqual(stored('SELECT relate_version()'), [[version]]);
});

test('nested write and read', () => {
  assert.equal(addBand({ songs: { create: [{ title: 'Ebb' }, { title: 'Flöde 🌊' }] } }).id, 1);
  assert.deepEqual(nestedRead(db, 'bands', 'findMany', { select: { songs: { select: { title: true } } } }), [
    { songs: [{ title: 'Ebb' }, { title: 'Flöde 🌊' }] },
  ]);
  assert.equal(nestedRead(db, 'bands', 'findUnique', { where: { id: 2 } }), null);
  db.defaultSafeIntegers();
  assert.equal(nestedRead(db, { model: 'songs', operation: 'count' }), 2);
});

test('a batch, and rows read one at a time', () => {
  nestedWrite(db, ['a', 'b'].map((id) => ({ model: 'venues', operation: 'create', data: { id } })));
  assert.deepEqual([...nestedRows(db, 'venues')], [{ id: 'a' }, { id: 'b' }]);
  const [last] = nestedRows(db, 'venues', { orderBy: { id: 'desc' } });
  assert.deepEqual(last, { id: 'b' });
});

test('integers past 2^53 keep every digit', () => {
  const ids = [-(2n ** 63n), -(2n ** 53n), 2n ** 53n + 1n, 2n ** 63n - 1n];
  for (const id of ids) assert.equal(addBand({ id, name: `"${id}\\", ${id}` }).id, id);
  assert.deepEqual(stored('SELECT id FROM bands ORDER BY id').flat(), ids);
  assert.deepEqual(
    [...nestedRows(db, 'bands')].map(({ id, name }) => [id, name]),
    ids.map((id) => [id, `"${id}\\", ${id}`]),
  );
  assert.equal(addBand({ id: Number.MAX_SAFE_INTEGER }).id, Number.MAX_SAFE_INTEGER);
});

test('a number that may have lost digits is refused', () => {
  assert.throws(() => addBand({ id: 2 ** 53 }), /pass a bigint/);
  assert.throws(() => relate(db, 'bands', 2 ** 53, { venues: [] }), /pass a bigint/);
  assert.throws(() => addBand({ id: 2n ** 63n }), /64 bits/);
  assert.throws(() => addBand({ rating: NaN }), /NaN/);
  assert.throws(() => addBand({ notes: new Date('never') }), RangeError);
  assert.deepEqual(stored('SELECT id FROM bands'), []);
});

test('reals, blobs and dates', () => {
  for (const rating of [0.1 + 0.2, 1e19, -1e300, 5e-324, Infinity, -Infinity]) {
    assert.equal(addBand({ name: `${rating}`, rating }).rating, rating);
  }
  const band = addBand({ logo: Buffer.from([0, 255]), notes: { on: new Date(0) } });
  assert.deepEqual([band.logo, band.notes], ['AP8=', { on: '1970-01-01T00:00:00.000Z' }]);
  assert.deepEqual(stored('SELECT logo FROM bands WHERE logo NOT NULL'), [[Buffer.from([0, 255])]]);
});

test('bytes in any holder are base64, and a key of bytes is a blob', () => {
  const shared = new SharedArrayBuffer(2);
  new Uint8Array(shared).set([0, 255]);
  const padded = Uint8Array.of(7, 7, 0, 255, 7, 7).buffer;
  const holders = [padded.slice(2, 4), shared, new DataView(padded, 2, 2), new Int8Array(padded, 2, 2),
    new Uint16Array(padded, 2, 1), runInNewContext('Uint8Array.of(0, 255)')];
  db.exec(`CREATE TABLE stickers (id BLOB PRIMARY KEY, band_id INTEGER REFERENCES bands);
           INSERT INTO stickers VALUES (x'00ff', NULL)`);
  addBand({ name: 'other', logo: Buffer.from([1]) });
  for (const logo of holders) {
    const { id, notes } = addBand({ logo, notes: [{ logo }] });
    assert.deepEqual(notes, [{ logo: 'AP8=' }]);
    assert.equal(relate(db, 'stickers', logo, { band: id }), 1);
    db.exec('UPDATE stickers SET band_id = NULL');
    assert.deepEqual(nestedWrite(db, 'bands', 'deleteMany', { where: { logo } }), { count: 1 });
  }
});

test('a value that JSON would drop is refused at any depth', () => {
  class Secret {
    #id = 1;
    get id() { return this.#id; }
  }
  const values = [new Map([['id', 1]]), new Set([1]), new WeakMap(), new WeakRef({}), Promise.resolve(1), /x/,
    Object.assign(new Error('x'), { code: 1 }), new URLSearchParams('id=1'), new Blob(['x']), [1].values(), () => 1,
    Symbol('x'), Object(Symbol('x')), { [Symbol('gt')]: 1 }, { then() {} }, new Secret(), Object.create({ id: 1 }),
    Object.assign(Object.create({ id: 1 }), { name: 'Low Tide' }), { toJSON: () => new Map() },
    runInNewContext('new Map()')];
  addBand();
  for (const value of values) {
    for (const args of [value, { where: value }, { where: { id: value } }, { where: { AND: [value] } }]) {
      assert.throws(() => nestedWrite(db, 'bands', 'deleteMany', args), { name: 'TypeError', message: /no JSON form/ });
    }
  }
  assert.throws(() => addBand({ notes: { tags: new Set() } }), /instance of Set has no JSON form \(at key "tags"\)/);
  assert.throws(() => addBand({ rating: Object(NaN) }), RangeError);
  assert.deepEqual(stored('SELECT id FROM bands'), [[1n]]);
});

test('objects that JSON holds whole are taken', () => {
  class Point { x = 1; }
  const notes = [new Point(), Object.create(null), runInNewContext('({ on: new Date(0), none: {} })'), Object('s'),
    Object(2n), new URL('file:///a'), { toJSON: () => 3n }];
  assert.deepEqual(addBand({ notes }).notes,
    [{ x: 1 }, {}, { on: '1970-01-01T00:00:00.000Z', none: {} }, 's', 2, 'file:///a', 3]);
});

test('a date is a key as it is a value', () => {
  addBand({ venues: { create: { id: new Date(0) } } });
  assert.equal(unrelate(db, 'venues', new Date(0), { bands: 1 }), 1);
});

test('links', () => {
  const { id } = addBand({ id: 2n ** 60n + 1n, venues: { create: { id: '7' } } });
  db.exec("INSERT INTO venues VALUES ('barn')");
  assert.equal(relate(db, 'bands', id, { venues: [{ $ref: 'barn', fee: 5 }] }), 1);
  assert.equal(modifyRelation(db, 'bands', id, { venues: { $ref: 'barn', fee: 7 } }), 1);
  assert.equal(unrelate(db, 'venues', 7, { bands: id }), 1);
  assert.deepEqual(stored('SELECT * FROM gigs'), [[id, 'barn', 7n]]);
});

test('a declaration, and options', () => {
  const resources = [{ name: 'posters', fields: [], capabilities: ['timestamps', 'audit'] }];
  assert.notDeepEqual(relateDefine(db, { resources, relations: [] }).applied, []);
  const poster = nestedWrite(db, 'posters', 'create', { data: { id: 'p' } }, { actor: 'ada', now: 5 });
  assert.deepEqual([poster.createdBy, poster.createdAt], ['ada', 5]);
});

test('explain', () => {
  const plan = nestedExplain(db, { model: 'bands', operation: 'findMany', include: { songs: true } });
  assert.match(plan.missing_indexes[0], /band_id/);
  assert.match(plan.sql[0], /^SELECT/);
  assert.deepEqual(nestedExplain(db, 'bands', 'findMany', { include: { songs: true } }), plan);
  const insert = nestedExplain(db, 'bands', 'insertOne', { data: { name: 'x' } }, { dialect: 'atscript' });
  assert.ok(insert.sql.some((sql) => sql.startsWith('INSERT')));
  assert.deepEqual(stored('SELECT id FROM bands'), []);
});

test('an error has a code and a path', () => {
  const attempt = () => addBand({ songs: { connect: [{ id: 9 }] } });
  assert.throws(attempt, RelateError);
  assert.throws(attempt, { code: 'NOT_FOUND', path: 'data.songs.connect[0]' });
  assert.deepEqual(stored('SELECT id FROM bands'), []);
  assert.throws(() => [...nestedRows(db, 'bnads')], { name: 'RelateError', code: 'UNKNOWN_MODEL' });
});

test("SQLite's own errors pass through", () => {
  db.pragma('query_only = ON');
  assert.throws(addBand, { name: 'SqliteError', code: 'SQLITE_READONLY' });
});

test('a write joins an open transaction', () => {
  assert.throws(db.transaction(() => [addBand(), addBand()]), { code: 'CONFLICT' });
  assert.deepEqual(stored('SELECT id FROM bands'), []);
});
