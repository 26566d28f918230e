// Prisma and sqlite-relate, which take the same requests.
'use strict';

const assert = require('node:assert');
const { PRAGMAS, connect, options, requirePeer } = require('../setup');

/** @import { Contender, Inputs, Name } from '../types' */

const orderBy = { id: 'asc' };
const select = { id: true };
const keys = (/** @type {number[]} */ ids) => ids.map((id) => ({ id }));

/** @type {{ [N in Name]: { model: string, operation: string, args(input: Inputs[N]): object } }} */
const REQUESTS = {
  R1: {
    model: 'User',
    operation: 'findUnique',
    args: ({ id }) => ({
      where: { id },
      include: { profile: true, posts: { orderBy, include: { comments: { orderBy }, categories: { orderBy } } } },
    }),
  },
  R2: {
    model: 'User',
    operation: 'findMany',
    args: ({ after }) => ({
      where: { id: { gt: after } },
      orderBy,
      take: 100,
      include: { posts: { orderBy: [{ views: 'desc' }, orderBy], take: 5 }, _count: { select: { posts: true } } },
    }),
  },
  R3: {
    model: 'User',
    operation: 'findMany',
    args: ({ after, minViews }) => ({
      orderBy,
      take: 100,
      where: {
        id: { gt: after },
        posts: { some: { published: true, views: { gt: minViews } }, every: { views: { gte: 100 } } },
        comments: { none: { body: 'spam' } },
      },
    }),
  },
  W1: {
    model: 'User',
    operation: 'create',
    args: ({ email, name, age, bio, posts }) => ({
      select,
      data: {
        email,
        name,
        age,
        profile: { create: { bio } },
        posts: {
          create: posts.map((post) => ({
            title: post.title,
            comments: { create: post.comments.map((body) => ({ body })) },
            categories: { connect: keys(post.categories) },
          })),
        },
      },
    }),
  },
  W2: {
    model: 'Post',
    operation: 'update',
    args: ({ id, categories }) => ({ select, where: { id }, data: { categories: { set: keys(categories) } } }),
  },
};

/** Prisma's names for the relations. */
const RELATIONS = [
  { from: 'User', to: 'Profile', type: 'one-one', relation: 'profile' },
  { from: 'User', to: 'Post', type: 'one-many', relation: 'posts' },
  { from: 'User', to: 'Comment', type: 'one-many', relation: 'comments' },
  { from: 'Post', to: 'Comment', type: 'one-many', relation: 'comments' },
  {
    from: 'Post', to: 'Category', type: 'many-many', relation: 'categories',
    joinTable: '_CategoryToPost', joinColumns: { from: 'B', to: 'A' },
  },
];

/** @param {(model: string, operation: string) => (args: object) => unknown} prepare */
function workloadsBy(prepare) {
  return Object.fromEntries(Object.entries(REQUESTS).map(([name, { model, operation, args }]) => {
    const send = prepare(model, operation);
    return [name, (/** @type {never} */ input) => send(args(input))];
  }));
}

/** @type {Contender} */
exports.prisma = {
  name: 'prisma',
  async open(file) {
    const { PrismaBetterSqlite3 } = requirePeer('@prisma/adapter-better-sqlite3');
    const { PrismaClient } = requirePeer('./generated');
    const client = new PrismaClient({ adapter: new PrismaBetterSqlite3({ url: `file:${file}` }) });
    for (const pragma of PRAGMAS) await client.$queryRawUnsafe(`PRAGMA ${pragma}`);
    assert.equal((await client.$queryRawUnsafe('PRAGMA synchronous'))[0].synchronous, 1);
    return {
      ...workloadsBy((model, operation) => (args) => client[model.toLowerCase()][operation](args)),
      close: () => client.$disconnect(),
    };
  },
};

/** @type {Contender} */
exports.relate = {
  name: 'relate',
  open(file) {
    const db = connect(file);
    db.loadExtension(options.library, 'sqlite3_relate_init');
    db.prepare('SELECT relate_define(?)').get(JSON.stringify({ relations: RELATIONS }));
    return {
      ...workloadsBy((model, operation) => {
        const name = operation.startsWith('find') ? 'nested_read' : 'nested_write';
        const call = db.prepare(`SELECT ${name}('${model}', '${operation}', ?)`).pluck();
        return (args) => JSON.parse(call.get(JSON.stringify(args)));
      }),
      close: () => db.close(),
    };
  },
};
