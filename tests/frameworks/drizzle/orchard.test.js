// A database that Drizzle fills, and Drizzle Kit makes and migrates.
'use strict';

const assert = require('node:assert/strict');
const { beforeEach, test } = require('node:test');
const Database = require('better-sqlite3');
const { generateSQLiteDrizzleJson, generateSQLiteMigration } = require('drizzle-kit/api');
const { and, eq, gt, inArray, lte } = require('drizzle-orm');
const { drizzle } = require('drizzle-orm/better-sqlite3');
const { nestedRead, nestedWrite } = require('sqlite-relate');
const { describe } = require('./recipe');
const { first, second } = require('./schema');

const { growers, crates, labels, cratesToLabels } = first;
const NINE = new Date('2023-09-14T09:00:00Z');
const HILL = '6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301';
let db, client;

async function migrate(from, to) {
  const statements = await generateSQLiteMigration(await generateSQLiteDrizzleJson(from), await generateSQLiteDrizzleJson(to));
  for (const statement of statements) client.exec(statement);
  return statements;
}

beforeEach(async () => {
  client = new Database(':memory:');
  db = drizzle(client);
  await migrate({}, first);
  const [, vale] = await db.insert(growers).values([{ id: HILL, name: 'Hill', organic: true }, { name: 'Vale' }]).returning();
  await db.insert(labels).values([{ name: 'sweet' }, { name: 'tart' }]);
  await db.insert(crates).values([
    { growerId: HILL, price: '12.50', picked: NINE, soldAt: NINE, sealed: true, traits: { town: 'Zürich', size: 2 } },
    { growerId: HILL, price: '0.10', picked: new Date('2023-09-14T15:00:00.250Z'), soldAt: new Date('2024-01-01'), sealed: false },
    { growerId: vale.id, price: '100', picked: new Date('2022-08-10T09:00:00Z') },
    { growerId: vale.id, price: '7' },
  ]);
  await db.insert(cratesToLabels).values([[1, 1], [1, 2], [2, 2]].map(([crateId, labelId]) => ({ crateId, labelId })));
  const schema = client.prepare('SELECT sql FROM sqlite_schema');
  const before = schema.all();
  describe(db);
  assert.deepEqual(schema.all(), before);
});

test('filters find the same rows', async () => {
  const tart = db.select({ id: cratesToLabels.crateId }).from(cratesToLabels).where(eq(cratesToLabels.labelId, 2));
  const ordinary = db.select({ id: growers.id }).from(growers).where(eq(growers.organic, false));
  for (const [theirs, ours] of [
    [eq(crates.picked, NINE), { picked: NINE }],
    [gt(crates.picked, NINE), { picked: { gt: NINE } }],
    [lte(crates.soldAt, NINE), { sold_at: { lte: '2023-09-14T11:00:00+02:00' } }],
    [eq(crates.price, '0.10'), { price: '0.10' }],
    [eq(crates.sealed, false), { sealed: false }],
    [eq(crates.traits, { town: 'Zürich', size: 2 }), { traits: { equals: { size: 2, town: 'Zürich' } } }],
    [eq(crates.growerId, HILL), { grower_id: HILL }],
    [inArray(crates.growerId, ordinary), { grower: { organic: false } }],
    [inArray(crates.id, tart), { labels: { some: { name: 'tart' } } }],
  ]) {
    const expected = await db.select({ id: crates.id }).from(crates).where(theirs).orderBy(crates.id);
    assert.ok([1, 2, 3].includes(expected.length), JSON.stringify(ours));
    assert.deepEqual(nestedRead(client, 'crates', 'findMany', { where: ours, select: { id: true } }), expected);
  }
});

test('Drizzle loads and finds what we create', async () => {
  const values = { price: '19.9', picked: new Date('2024-02-29T09:30:00.125Z'), sealed: true, traits: { size: 5 } };
  const create = { ...values, sold_at: NINE, labels: { connect: [1] } };
  const made = nestedWrite(client, 'growers', 'create', { data: { name: 'Ridge', crates: { create } } });
  const [grower] = await db.select().from(growers).where(and(eq(growers.id, made.id), eq(growers.createdAt, new Date(made.created_at))));
  assert.deepEqual([grower.organic, made.organic], [false, false]);
  for (const time of [grower.createdAt, grower.updatedAt]) assert.ok(Math.abs(Date.now() - time) < 300_000);
  const expected = { ...values, id: 5, soldAt: NINE, growerId: made.id };
  const matches = Object.entries(expected).map(([name, value]) => eq(crates[name], value));
  assert.deepEqual(await db.select().from(crates).where(and(...matches)), [expected]);
  assert.deepEqual(await db.select().from(cratesToLabels).where(eq(cratesToLabels.crateId, 5)), [{ crateId: 5, labelId: 1 }]);
});

test('an update sets its timestamp', async () => {
  nestedWrite(client, 'growers', 'update', { where: HILL, data: { name: 'Top' } }, { now: NINE.getTime() });
  const [grower] = await db.select().from(growers).where(eq(growers.updatedAt, NINE));
  assert.equal(grower.name, 'Top');
  assert.notDeepEqual(grower.createdAt, NINE);
});

test('a delete cascades, also to the join rows that have no foreign key', async () => {
  nestedWrite(client, 'growers', 'delete', { where: HILL });
  assert.deepEqual(await Promise.all([growers, crates, cratesToLabels, labels].map((table) => db.$count(table))), [1, 2, 0, 2]);
});

test('a migration that rebuilds a table runs', async () => {
  assert.match((await migrate(first, second)).join('\n'), /DROP TABLE `crates`/);
  const crate = nestedRead(client, 'crates', 'findUnique', { where: 2, include: { labels: true } });
  assert.deepEqual([crate.price, crate.labels], ['0.1', [{ id: 2, name: 'tart' }]]);
});
