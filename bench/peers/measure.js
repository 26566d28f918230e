// Times one workload for all contenders, and checks that they agree.
'use strict';

const assert = require('node:assert');
const crypto = require('node:crypto');
const fs = require('node:fs');
const { connect, options } = require('./setup');
const { WORKLOADS, seededRandom, times } = require('./workloads');

/** @import { Client, Contender, Name } from './types' */
/** @typedef {Contender & { file: string, client: Client, run(input: unknown): unknown, rounds: number[] }} Entrant */

const ROUNDS = 9;
const SLICES = 10;

const median = (/** @type {number[]} */ values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/**
 * Opens each contender that does this workload, on its own copy of the seeded file.
 * @type {(name: Name, contenders: Contender[], seeded: string) => Promise<Entrant[]>}
 */
async function enter(name, contenders, seeded) {
  const entrants = [];
  for (const contender of contenders) {
    const file = `${seeded}-${name}-${contender.name}`;
    // Unflushed, the copy would be paid for by the first timed checkpoint.
    fs.writeFileSync(file, fs.readFileSync(seeded), { flush: true });
    const client = await contender.open(file);
    const run = /** @type {Entrant['run'] | undefined} */ (client[name]);
    if (run) entrants.push({ ...contender, file, client, run, rounds: times(ROUNDS, () => 0) });
    else await client.close();
  }
  return entrants;
}

/** @type {(entrants: Entrant[], inputs: unknown[]) => Promise<void>} */
async function compareResults([first, ...others], inputs) {
  for (const input of inputs) {
    const expected = await first.run(input);
    for (const other of others) {
      assert.deepStrictEqual(await other.run(input), expected, `${other.name} differs on ${JSON.stringify(input)}`);
    }
  }
}

/** @type {(entrants: Entrant[], tables: string[]) => void} */
function compareTables(entrants, tables) {
  const digests = entrants.map(({ file }) => {
    const db = connect(file);
    const rows = tables.map((table) => db.prepare(`SELECT * FROM ${table} ORDER BY 1, 2`).raw().all());
    db.close();
    return crypto.createHash('sha1').update(JSON.stringify(rows)).digest('hex');
  });
  entrants.forEach(({ name }, i) => assert.equal(digests[i], digests[0], `${name} left other rows in ${tables}`));
}

/** @type {(entrant: Entrant, inputs: unknown[]) => Promise<number>} */
async function microseconds({ run }, inputs) {
  const start = performance.now();
  for (const input of inputs) {
    const result = /** @type {Promise<unknown> | undefined} */ (run(input));
    if (result?.then) await result;
  }
  return (performance.now() - start) * 1000;
}

/**
 * Gives each contender's median time for one operation, and its ratio to the fastest hand-written one.
 * @type {(name: Name, contenders: Contender[], seeded: string) => Promise<Record<string, object>>}
 */
async function measure(name, contenders, seeded) {
  const { operations, input, tables = [] } = WORKLOADS[name];
  const sliceSize = Math.ceil(operations / options.shrink / SLICES);
  const random = seededRandom(7);
  let made = 0;
  const inputs = (/** @type {number} */ count) => times(count, () => input(random, String(made++)));

  const entrants = await enter(name, contenders, seeded);
  await compareResults(entrants, inputs(sliceSize * SLICES)); // Also the warm-up.
  // All take each short slice in turn, a different one going first, so that all meet the same machine.
  for (let slice = 0; slice < ROUNDS * SLICES; slice++) {
    const batch = inputs(sliceSize);
    for (let turn = 0; turn < entrants.length; turn++) {
      const entrant = entrants[(turn + slice) % entrants.length];
      entrant.rounds[Math.floor(slice / SLICES)] += await microseconds(entrant, batch) / (sliceSize * SLICES);
    }
  }
  for (const { client } of entrants) await client.close();
  compareTables(entrants, tables);

  const best = Math.min(...entrants.filter((entrant) => entrant.handWritten).map(({ rounds }) => median(rounds)));
  return Object.fromEntries(entrants.map((entrant) => {
    const time = median(entrant.rounds);
    return [entrant.name, { microseconds: time, ratio: time / best }];
  }));
}

module.exports = { measure };
