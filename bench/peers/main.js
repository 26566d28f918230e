// Times five workloads from Node: sqlite-relate beside Prisma, Drizzle and hand-written SQL. bench/run.sh starts it.
'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { drizzle } = require('./contenders/drizzle');
const { json, statements } = require('./contenders/hand_written');
const { prisma, relate } = require('./contenders/requests');
const { measure } = require('./measure');
const { options } = require('./setup');
const { WORKLOADS, seed } = require('./workloads');

async function main() {
  const contenders = [statements, json, drizzle, prisma, relate];
  const names = /** @type {import('./types').Name[]} */ (Object.keys(WORKLOADS));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'relate-peers-'));
  /** @type {Record<string, object>} */
  const results = {};
  try {
    const seeded = path.join(folder, 'seeded');
    seed(seeded);
    for (const name of names.filter((one) => options.only.test(`peers/${one}`))) {
      console.log(`peers/${name}`);
      results[name] = await measure(name, contenders, seeded);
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
