// Times everyday requests on the library, beside hand-written SQL, Drizzle and Prisma. bench/run.sh starts it.
'use strict';

const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { connect, options, requirePeer } = require('../setup');
const { key, seed } = require('./library');

/** @import { Foreign, Shape } from '../types' */
/** @typedef {() => Promise<{ microseconds: number, result: unknown }>} Attempt */
/** @typedef {{ db: Foreign, drizzle: Foreign, prisma: Foreign }} Clients */

const SHAPES = [...require('./filters'), ...require('./pages'), ...require('./dates')];
const ROUNDS = 5;
/** For each contender in each round. One that is slower than all its rounds together runs only twice. */
const ROUND_MICROSECONDS = 30_000 / options.shrink;

/** The cheapest read. What it takes beyond its SQL is the cost of a call. @type {Shape} */
const BY_KEY = {
  name: 'by key',
  call: ['room', 'findUnique', { where: { id: key(1) }, select: { id: true } }],
  sql: [`SELECT id FROM room WHERE id = '${key(1)}'`],
};

const writes = (/** @type {Shape} */ shape) => !/^(SELECT|WITH)/.test(shape.sql[0]);

/** The scalars of a result in order, whether it is rows or records. @type {(value: unknown) => unknown[]} */
const scalars = (value) => (typeof value === 'object' && value !== null ? Object.values(value).flatMap(scalars) : [value]);

/** A write is undone, and its result is the number of its rows. @type {(db: Foreign, shape: Shape, run: () => unknown) => Attempt} */
const timed = (db, shape, run) => async () => {
  if (writes(shape)) db.exec('BEGIN');
  const start = performance.now();
  const result = run();
  const microseconds = (performance.now() - start) * 1000;
  if (writes(shape)) db.exec('ROLLBACK');
  return { microseconds, result };
};

/** @type {(db: Foreign, shape: Shape) => Attempt} */
function relate(db, shape) {
  if (!shape.call) {
    const call = db.prepare('SELECT nested_read(?)').pluck();
    return timed(db, shape, () => JSON.parse(call.get(JSON.stringify(shape.request))).data);
  }
  const [model, operation, args] = shape.call;
  const call = db.prepare(`SELECT ${writes(shape) ? 'nested_write' : 'nested_read'}('${model}', '${operation}', ?)`).pluck();
  return timed(db, shape, () => JSON.parse(call.get(JSON.stringify(args))));
}

/** @type {(client: Foreign, shape: Shape, call: [string, string, object]) => Attempt} */
const prisma = (client, shape, [model, operation, args]) => async () => {
  const outcome = { microseconds: 0, result: undefined };
  const send = async (/** @type {Foreign} */ to) => {
    const start = performance.now();
    outcome.result = await to[model][operation](args);
    outcome.microseconds = (performance.now() - start) * 1000;
  };
  if (!writes(shape)) return send(client).then(() => outcome);
  const undo = new Error('undo');
  await client.$transaction((/** @type {Foreign} */ tx) => send(tx).then(() => Promise.reject(undo)), { timeout: 600_000 })
    .catch((/** @type {Error} */ error) => assert.equal(error, undo));
  return outcome;
};

/** The hand-written ones are named by their place. @type {(clients: Clients, shape: Shape) => [string, Attempt][]} */
function contenders({ db, ...peers }, shape) {
  /** @type {(statement: Foreign) => Attempt} */
  const prepared = (statement) => timed(db, shape, () => (writes(shape) ? statement.run().changes : statement.all()));
  /** @type {[string, Attempt][]} */
  const all = shape.sql.map((sql, place) => [`${place}`, prepared(db.prepare(sql))]);
  all.push(['relate', relate(db, shape)]);
  if (shape.drizzle) all.push(['drizzle', prepared(shape.drizzle(peers.drizzle).prepare())]);
  if (shape.call && !shape.notInPrisma) all.push(['prisma', prisma(peers.prisma, shape, shape.call)]);
  return all;
}

/**
 * The best time of each contender, with that of the fastest hand-written one as `sql`. All must give the same result.
 * @type {(clients: Clients, shape: Shape) => Promise<Record<string, number>>}
 */
async function measure(clients, shape) {
  const entrants = contenders(clients, shape);
  const expected = scalars((await entrants[0][1]()).result);
  assert.ok(expected.length > 0 && expected[0] !== 0, `${shape.name} finds nothing`);
  /** @type {Record<string, number>} */
  const best = {};
  for (const [name, attempt] of entrants) {
    const { microseconds, result } = await attempt();
    assert.deepStrictEqual(scalars(result), expected, `${name} differs on ${shape.name}`);
    best[name] = microseconds;
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, attempt] of entrants) {
      if (round > 0 && best[name] > ROUNDS * ROUND_MICROSECONDS) continue;
      for (let spent = 0; spent < ROUND_MICROSECONDS;) {
        const { microseconds } = await attempt();
        best[name] = Math.min(best[name], microseconds);
        spent += microseconds;
      }
    }
  }
  return { ...best, sql: Math.min(...shape.sql.map((_, place) => best[place])) };
}

/** @type {(file: string) => Clients} */
function open(file) {
  const db = connect(file);
  db.pragma('cache_size = -200000');
  db.loadExtension(options.library, 'sqlite3_relate_init');
  const { PrismaBetterSqlite3 } = requirePeer('@prisma/adapter-better-sqlite3');
  const { PrismaClient } = requirePeer('./generated');
  return {
    db,
    drizzle: requirePeer('drizzle-orm/better-sqlite3').drizzle(db),
    prisma: new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: `file:${file}` }) }),
  };
}

async function main() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'relate-shapes-'));
  /** Each ratio is the worse of those with and without ANALYZE. @type {Record<string, Record<string, { ratio: number }>>} */
  const results = {};
  try {
    for (const analyzed of [false, true]) {
      const file = path.join(folder, `library-${analyzed}`);
      seed(file, analyzed);
      const clients = open(file);
      await clients.prisma.$queryRawUnsafe('PRAGMA cache_size = -200000');
      const byKey = await measure(clients, BY_KEY);
      for (const shape of SHAPES.filter(({ name }) => options.only.test(`shapes/${name}`))) {
        console.log(`shapes/${shape.name}${analyzed ? ', after ANALYZE' : ''}`);
        const times = await measure(clients, shape);
        times['relate less a call'] = times.relate - (byKey.relate - byKey.sql);
        const ratios = (results[shape.name] ??= {});
        for (const name of ['relate', 'relate less a call', 'drizzle', 'prisma'].filter((one) => one in times)) {
          ratios[name] = { ratio: Math.max(times[name] / times.sql, ratios[name]?.ratio ?? 0) };
        }
      }
      await clients.prisma.$disconnect();
      clients.db.close();
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  fs.writeFileSync(options.out, JSON.stringify(results, null, 2));
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
