// A database that Prisma Client and the extension share, in each of Prisma's two formats for dates.
'use strict';

const assert = require('node:assert/strict');
const { mkdtempSync, readFileSync } = require('node:fs');
const { afterEach, beforeEach, describe, test } = require('node:test');
const { PrismaBetterSqlite3 } = require('@prisma/adapter-better-sqlite3');
const { nestedRead, nestedWrite } = require('sqlite-relate');
const Database = require('better-sqlite3');
const { PrismaClient } = require('./generated');
const { open, latestCrates } = require('./recipe');

const NINE = new Date('2023-09-14T09:00:00Z');
const BY_NAME = { orderBy: { name: 'asc' } };
const EVERYTHING = { ...BY_NAME, include: { mentors: BY_NAME, pupils: BY_NAME, crates: { include: { labels: BY_NAME } } } };

/** A value of Prisma Client as JSON has it. */
function plain(value) {
  return JSON.parse(JSON.stringify(value, (_key, each) => {
    if (typeof each === 'bigint') return Number(each);
    return each instanceof Uint8Array ? Buffer.from(each).toString('base64') : each;
  }));
}

for (const timestampFormat of ['iso8601', 'unixepoch-ms']) {
  describe(timestampFormat, () => {
    let prisma, db;

    beforeEach(async () => {
      const file = `${mkdtempSync('db-')}/orchard.db`;
      new Database(file).exec(readFileSync('migration.sql', 'utf8')).close();
      prisma = new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: `file:${file}` }, { timestampFormat }) });
      await prisma.grower.create({ data: { name: 'Hill', organic: true, crates: { create: [
        { row: 1, slot: 1, size: 'LARGE', price: '12.50', pips: 5000000000n, weight: 1.5, picked: NINE,
          traits: { town: 'Zürich' }, code: Uint8Array.of(0, 255), labels: { create: [{ name: 'sweet' }, { name: 'tart' }] } },
        { row: 1, slot: 2, picked: new Date('2023-09-14T15:00:00.250Z'), traits: [1, 'two'] }] } } });
      await prisma.grower.create({ data: { name: 'Vale', mentors: { connect: { name: 'Hill' } }, crates: { create: [
        { row: 2, slot: 1, price: '100', picked: new Date('1969-08-10T09:00:00Z'), labels: { connect: { name: 'tart' } } },
        { row: 2, slot: 2 }] } } });
      db = open(file);
    });

    afterEach(async () => {
      db.close();
      await prisma.$disconnect();
    });

    test('we read what Prisma wrote', async () => {
      assert.deepEqual(nestedRead(db, 'Grower', 'findMany', EVERYTHING), plain(await prisma.grower.findMany(EVERYTHING)));
      assert.deepEqual(latestCrates(db).map((crate) => [crate.id, crate.grower.name]), [[2, 'Hill'], [1, 'Hill'], [3, 'Vale']]);
    });

    test('filters find the same rows', async () => {
      for (const where of [
        { picked: NINE }, { picked: { gt: NINE } }, { picked: { lt: '2023-09-14T11:00:00+02:00' } },
        { price: '12.5' }, { price: { gte: 12.5 } }, { size: 'SMALL' }, { pips: { gt: 1n } }, { code: Uint8Array.of(0, 255) },
        { traits: { path: '$.town', equals: 'Zürich' } }, { grower: { organic: false } },
        { labels: { some: { name: 'tart' } } }, { grower: { pupils: { some: { name: 'Vale' } } } },
      ]) {
        const query = { where, select: { id: true }, orderBy: { id: 'asc' } };
        const expected = await prisma.crate.findMany(query);
        assert.ok([1, 2, 3].includes(expected.length), JSON.stringify(plain(where)));
        assert.deepEqual(nestedRead(db, 'Crate', 'findMany', plain(query)), expected);
      }
    });

    test('Prisma reads and finds what we create', async () => {
      const values = { row: 3, slot: 1, size: 'LARGE', pips: -7n, weight: 0.25, picked: new Date('2024-02-29T09:30:00.125Z'),
        code: Uint8Array.of(1, 2, 3) };
      const crate = { ...values, traits: { size: 5 }, labels: { connect: { name: 'sweet' }, create: { name: 'new' } } };
      const data = plain({ name: 'Ridge', pupils: { connect: { name: 'Vale' } }, crates: { create: crate } });
      const made = nestedWrite(db, 'Grower', 'create', { data, include: EVERYTHING.include });
      const where = { id: made.id, token: made.token, organic: false, createdAt: made.createdAt, updatedAt: made.updatedAt,
        pupils: { some: { name: 'Vale' } },
        crates: { some: { ...values, price: '2.5', due: new Date('2030-01-01'), traits: { equals: { size: 5 } } } } };
      assert.deepEqual(plain(await prisma.grower.findMany({ ...EVERYTHING, where })), [made]);
      assert.ok(Math.abs(Date.now() - new Date(made.createdAt)) < 300_000);
      // Our cuid sorts after those that Prisma made earlier.
      assert.equal((await prisma.grower.findFirst({ orderBy: { id: 'desc' } })).name, 'Ridge');
    });

    test('Prisma sees our updates and deletes', async () => {
      const update = { where: { place: { row: 1, slot: 1 } }, data: { price: { multiply: 2 }, grower: { update: { name: 'Top' } } } };
      nestedWrite(db, 'Crate', 'update', update, { now: NINE.getTime() });
      assert.equal(await prisma.crate.count({ where: { price: 25, grower: { name: 'Top', updatedAt: NINE } } }), 1);
      nestedWrite(db, 'Grower', 'delete', { where: { name: 'Top' } });
      const left = await prisma.grower.findMany({ select: { _count: true } });
      assert.deepEqual(left, [{ _count: { crates: 2, mentors: 0, pupils: 0 } }]);
      assert.deepEqual(nestedRead(db, 'Grower', 'findMany', { select: { _count: true } }), left);
    });
  });
}
