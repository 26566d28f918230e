// Dates. A request sends ISO 8601, and the hand-written SQL the form that is stored.
'use strict';

/** @import { Shape } from '../types' */

const [FROM, UNTIL] = ['2022-01-03T12:00:00.000Z', '2022-01-24T12:00:00.000Z'];
const spaced = (/** @type {string} */ date) => `'${date.slice(0, 19).replace('T', ' ')}'`;

/** Prisma does not compare these forms as instants. @type {(name: string, args: object, sql: string) => Shape} */
const visits = (name, args, sql) => ({
  name,
  call: ['visit', 'findMany', { ...args, select: { id: true } }],
  notInPrisma: true,
  sql: [`SELECT id FROM visit WHERE ${sql}`],
});

/** @type {Shape[]} */
module.exports = [
  visits('three weeks of dates in text', { where: { came: { gte: FROM, lt: UNTIL } } },
    `came >= ${spaced(FROM)} AND came < ${spaced(UNTIL)} ORDER BY +id`),
  visits('three weeks of dates in milliseconds', { where: { went: { gte: FROM, lt: UNTIL } } },
    `went >= ${Date.parse(FROM)} AND went < ${Date.parse(UNTIL)} ORDER BY +id`),
  visits('the next after a date', { where: { came: { gt: FROM } }, orderBy: { came: 'asc' }, take: 2000 },
    `came > ${spaced(FROM)} ORDER BY came LIMIT 2000`),
];
