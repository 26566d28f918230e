// What the client must do on every driver.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import process from 'node:process';
import { client, load, nestedRead, relateDefine } from 'sqlite-relate';
import { connect, stored, test as testOn } from './suite.mjs';

// Text with no zone must not be read as local time.
process.env.TZ = 'Asia/Kathmandu';

const test = (name, body) => testOn(name, (sql, file) => body(client(sql), sql, file), 'harbour.sql');
const noon = new Date('2031-07-09T12:00:00Z');
const later = new Date('2031-07-10T06:30:15Z');
const flag = Uint8Array.of(0, 255, 7);
const name = { name: true };

test('every operation', ({ ships }) => {
  assert.deepEqual(ships.create({ data: { name: 'a', tons: 1 }, select: name }), { name: 'a' });
  assert.deepEqual(ships.createMany({ data: [{ name: 'a' }, { name: 'b' }], skipDuplicates: true }), { count: 1 });
  assert.deepEqual(ships.createManyAndReturn({ data: [{ name: 'c' }], select: name }), [{ name: 'c' }]);
  assert.equal(ships.update({ where: { name: 'b' }, data: { tons: 2 } }).tons, 2);
  assert.equal(ships.upsert({ where: { name: 'd' }, create: { name: 'd' }, update: {} }).id, 4);
  assert.deepEqual(ships.updateMany({ where: { tons: null }, data: { tons: 2 } }), { count: 2 });
  assert.deepEqual(ships.updateManyAndReturn({ where: { tons: 1 }, data: { tons: 3 }, select: name }), [{ name: 'a' }]);
  assert.deepEqual(ships.findMany({ select: name, orderBy: { name: 'desc' }, take: 1 }), [{ name: 'd' }]);
  assert.deepEqual([...ships.rows({ select: name, skip: 2 })], [{ name: 'c' }, { name: 'd' }]);
  assert.deepEqual(ships.aggregate({ _sum: { tons: true } }), { _sum: { tons: 9 } });
  assert.deepEqual(ships.groupBy({ by: 'tons', _count: true }), [
    { tons: 2, _count: 3 },
    { tons: 3, _count: 1 },
  ]);
  assert.deepEqual(ships.findUnique({ where: { id: 2 } }), ships.findUniqueOrThrow({ where: { name: 'b' } }));
  assert.deepEqual(ships.findFirst(), ships.findFirstOrThrow({ where: { name: 'a' } }));
  assert.equal(ships.delete({ where: { id: 1 } }).name, 'a');
  assert.deepEqual([ships.deleteMany(), ships.count(), ships.findFirst()], [{ count: 3 }, 0, null]);
  assert.throws(() => ships.findFirstOrThrow(), { name: 'RelateError', code: 'NOT_FOUND' });
});

test('dates, bytes and large integers go in and come back, at any depth', (db, sql) => {
  const papers = { launched: noon.toISOString(), flag: 'AP8H' };
  const ship = db.ships.create({
    data: {
      name: 'AP8H',
      flag,
      launched: noon,
      papers,
      call_sign: 2n ** 63n - 1n,
      voyages: {
        create: [
          { leg: 1, leftAt: noon },
          { leg: 2, leftAt: later },
        ],
      },
      ports: { create: { code: 'x', seal: Buffer.alloc(0), $link: { arrived: later } } },
    },
    select: {
      name: true,
      FLAG: true,
      launched: true,
      papers: true,
      call_sign: true,
      Voyages: { select: { leftAt: true, ship: { select: { flag: true } } }, take: 1 },
      ports: { include: { $link: true } },
      _max: { select: { voyages: { leftAt: true, leg: true } } },
    },
  });
  assert.deepEqual(ship, {
    name: 'AP8H',
    flag,
    launched: noon,
    papers,
    call_sign: 2n ** 63n - 1n,
    Voyages: [{ leftAt: noon, ship: { flag } }],
    ports: [{ code: 'x', seal: new Uint8Array(), $link: { arrived: later } }],
    _max: { voyages: { leftAt: later, leg: 2 } },
  });
  assert.equal(ship.flag.buffer.byteLength, 3);
  assert.deepEqual(stored(sql, 'SELECT left_at * 1000 FROM voyages'), [noon.getTime(), later.getTime()]);
  assert.equal(db.ships.count({ where: { flag, launched: noon, voyages: { some: { leftAt: { gt: noon } } } } }), 1);
  assert.deepEqual([...db.fleet.rows()], [{ name: 'AP8H', launched: noon }]);
  assert.equal(nestedRead(sql, 'ships', 'findFirst', {}).flag, 'AP8H');
});

test('aggregates have the types of their fields, and counts stay numbers', (db) => {
  db.ships.createMany({
    data: [
      { name: 'a', flag, launched: noon, call_sign: 2 ** 52 },
      { name: 'b', launched: later, call_sign: 2 ** 52 + 1 },
    ],
  });
  const both = { launched: true, flag: true };
  assert.deepEqual(db.ships.aggregate({ _min: both, _count: both, _sum: { call_sign: true } }), {
    _min: { launched: noon, flag },
    _count: { launched: 2, flag: 1 },
    _sum: { call_sign: 2n ** 53n + 1n },
  });
  assert.deepEqual(db.ships.groupBy({ by: ['flag'], _max: { launched: true } }), [
    { flag: null, _max: { launched: later } },
    { flag, _max: { launched: noon } },
  ]);
  assert.deepEqual(db.ships.count({ select: both }), { launched: 2, flag: 1 });
});

test('each form of a stored date is the instant that the extension compares', (db, sql) => {
  const seconds = noon.getTime() / 1000;
  const forms = [
    "'2031-07-09 12:00:00'",
    "'2031-07-09T12:00'",
    "'2031-07-09 12:00:00.000000'",
    "'2031-07-09 12:00:00.000 +00:00'",
    "'2031-07-09T14:30:00+02:30'",
    "'2031-07-09 07:00:00 -0500 EST'",
    "'2031-07-09 12:00:00 +0000 UTC m=+0.001'",
    "'2031-07-09 12:00:00 UTC'",
    seconds,
    seconds * 1000,
    "julianday('2031-07-09 12:00:00')",
  ];
  for (const form of forms) {
    // A Julian day at noon is whole, so the row beside it tells the unit.
    sql.exec(`DELETE FROM ships; INSERT INTO ships(name, launched) VALUES ('a', ${form})`);
    if (`${form}`.startsWith('julian'))
      sql.exec("INSERT INTO ships(name, launched) VALUES ('b', julianday('2031-07-09 18:00'))");
    const other = connect(stored(sql, 'SELECT file FROM pragma_database_list')[0]);
    load(other);
    assert.deepEqual(
      client(other).ships.findMany({ where: { launched: noon }, select: { launched: true } }),
      [{ launched: noon }],
      form,
    );
    other.close();
  }
  sql.exec(
    `INSERT INTO "Tide Tables" VALUES ('0044-03-15'), ('1969-12-31 23:59:59.9999'), ('2031-07-09'), ('soon'), ('2031-02-30')`,
  );
  assert.deepEqual(
    db['Tide Tables'].findMany().map((row) => row['high water']),
    [new Date('0044-03-15T00:00Z'), new Date(-1), new Date('2031-07-09T00:00Z'), 'soon', '2031-02-30'],
  );
});

test('a polymorphic relation and a deep recursive one', (db, sql) => {
  db.ships.create({ data: { name: 'a', flag } });
  db.ports.create({ data: { code: 'x', seal: flag } });
  db.notes.createMany({
    data: [
      { about: { connect: { $resource: 'ships', id: 1 } } },
      { about: { connect: { $resource: 'ports', code: 'x' } } },
    ],
  });
  assert.deepEqual(db.notes.findMany({ select: { about: { select: { flag: true, seal: true } } } }), [
    { about: { $resource: 'ships', flag } },
    { about: { $resource: 'ports', seal: flag } },
  ]);
  sql.exec(`WITH n(id) AS (SELECT 2 UNION ALL SELECT id + 1 FROM n WHERE id < 1500)
            INSERT INTO ships(id, name, flag, tender_of_id) SELECT id, id, x'00ff07', id - 1 FROM n`);
  let ship = db.ships.findUnique({ where: 1500, select: { tender_of: { recursive: true, select: { flag: true } } } });
  while (ship.tender_of) ship = ship.tender_of;
  assert.deepEqual(ship, { flag, tender_of: null });
});

test('a client follows a change of the schema', (db, sql) => {
  db.ports.create({ data: { code: '2031-07-09T12:00:00Z' } });
  sql.exec("ALTER TABLE ports ADD COLUMN opened DATETIME; UPDATE ports SET opened = '2031-07-09 12:00:00'");
  assert.deepEqual(db.ports.findFirst(), { code: '2031-07-09T12:00:00Z', seal: null, opened: noon });
  relateDefine(
    sql,
    { resources: [{ name: 'Port', table: 'ports', fields: [{ name: 'since', column: 'opened' }] }] },
    { scope: 'connection' },
  );
  assert.deepEqual(db.port.findFirst({ select: { since: true } }), { since: noon });
});

test('arguments cannot change the call', (db, sql) => {
  db.ships.create({ data: { name: 'a' } });
  for (const args of [{ model: 'ships' }, { operation: 'deleteMany' }, { dialect: 'datafn' }, [{}], { role: '$all' }]) {
    assert.throws(() => db.ports.deleteMany(args), { code: 'INVALID_VALUE' });
  }
  for (const args of [null, '{}', 1, new Map()]) assert.throws(() => db.ships.deleteMany(args), TypeError);
  for (const select of ['name', [1], { voyages: 3 }])
    assert.throws(() => db.ships.findMany({ select }), { code: 'INVALID_VALUE' });
  assert.throws(() => db.shps.findMany(), { code: 'UNKNOWN_MODEL' });
  sql.exec("SELECT relate_config('dialect', 'monospace'), relate_config('max_result_bytes', 20)");
  assert.deepEqual(db.ships.update({ where: 1, data: { tons: 1 }, select: name }), { name: 'a' });
});

test('undefined in a list is not taken for null', (db, sql) => {
  db.ships.create({ data: { name: 'a' } });
  const where = { tons: { in: [1, undefined] } };
  assert.throws(() => db.ships.deleteMany({ where }), /undefined in an array/);
  assert.equal(db.ships.count({ where: { tons: undefined } }), 1);
  assert.equal(nestedRead(sql, 'ships', 'count', { where }), 1);
});

test('rows take their arguments at the call', (db) => {
  db.ships.createMany({ data: [{ name: 'a' }, { name: 'b' }] });
  const where = { id: 1 };
  const rows = db.ships.rows({ where, select: name });
  where.id = 2;
  assert.deepEqual([...rows], [{ name: 'a' }]);
});

test('the first number in a date column comes back as a date', (db) => {
  assert.deepEqual(db.ships.create({ data: { name: 'a', launched: noon.getTime() } }).launched, noon);
});

test('a client is an ordinary object to await and to print', (db, sql) => {
  assert.deepEqual([db.then, JSON.stringify(db), `${db}`], [undefined, '{}', '[object Object]']);
  for (const model of ['then', '$later']) {
    sql.exec(`CREATE TABLE "${model}" (id INTEGER PRIMARY KEY)`);
    assert.deepEqual([db[model], db.$model(model).count()], [undefined, 0]);
  }
});

test('a role that got lost is not taken for none', (db, sql) => {
  class Session {
    actor = 'ada';
    get role() {
      return 'guest';
    }
  }
  for (const options of [{ role: undefined }, { role: null }, new Session()])
    assert.throws(() => client(sql, options), /role must be a string/);
});

testOn('every call obeys the role and the claims', (sql) => {
  client(sql).bands.createMany({ data: [{ name: 'a' }, { name: 'b' }] });
  relateDefine(
    sql,
    `{"requireRole": true, "roles": {"fan": {"claims": {"band": "number"}, "models": {"bands": {
    "read": {"where": {"id": {"$claim": "band"}}, "columns": ["id", "name", "logo"]},
    "update": {"where": true, "columns": ["logo"]}}}}}}`,
  );
  const db = client(sql, { role: 'fan', claims: { band: 2 } });
  const own = { id: 2, name: 'b', logo: flag };
  assert.deepEqual(
    db.$transaction((tx) => tx.bands.update({ where: 2, data: { logo: flag } })),
    own,
  );
  assert.deepEqual([db.bands.findMany(), [...db.bands.rows()], db.bands.count()], [[own], [own], 1]);
  assert.throws(() => db.bands.update({ where: 1, data: { logo: flag } }), { code: 'NOT_FOUND' });
  assert.throws(() => db.bands.update({ where: 2, data: { name: 'c' } }), { name: 'RelateError', code: 'FORBIDDEN' });
  assert.throws(() => client(sql).bands.count(), { code: 'FORBIDDEN' });
  assert.equal(nestedRead(sql, 'bands', 'count', {}, { role: '$all' }), 2);
});
