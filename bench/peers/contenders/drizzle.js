// Drizzle: prepared relational queries, and one insert of many rows for each table.
'use strict';

const { connect, requirePeer } = require('../setup');
const schema = require('./drizzle_schema');

/** @import { Client, Contender, Foreign } from '../types' */

const { sql, and, asc, desc, eq, gt, lt, exists, notExists } = requirePeer('drizzle-orm');
const { users, profiles, posts, comments, links } = schema;

/**
 * Each gives its result the form of Prisma's.
 * @param {Foreign} db
 * @returns {Partial<Client>}
 */
function reads(db) {
  /** @type {(table: Foreign, ...conditions: Foreign[]) => Foreign} */
  const any = (table, ...conditions) => db.select({ one: sql`1` }).from(table).where(and(...conditions));
  const page = { orderBy: asc(users.id), limit: 100 };
  const oneUser = db.query.users.findFirst({
    where: eq(users.id, sql.placeholder('id')),
    with: {
      profile: true,
      posts: {
        orderBy: asc(posts.id),
        with: {
          comments: { orderBy: asc(comments.id) },
          categories: { columns: {}, orderBy: asc(links.A), with: { category: true } },
        },
      },
    },
  }).prepare();
  const withTopPosts = db.query.users.findMany({
    ...page,
    where: gt(users.id, sql.placeholder('after')),
    // Drizzle would write users.id here without its table, and it would then mean the post's id.
    extras: { _count: sql`(SELECT count(*) FROM Post WHERE authorId = "users"."id")`.as('_count') },
    with: { posts: { orderBy: [desc(posts.views), asc(posts.id)], limit: 5 } },
  }).prepare();
  const minViews = sql.placeholder('minViews');
  const filtered = db.query.users.findMany({
    ...page,
    where: (/** @type {Foreign} */ { id }) => and(
      gt(id, sql.placeholder('after')),
      exists(any(posts, eq(posts.authorId, id), eq(posts.published, true), gt(posts.views, minViews))),
      notExists(any(posts, eq(posts.authorId, id), lt(posts.views, 100))),
      notExists(any(comments, eq(comments.authorId, id), eq(comments.body, 'spam'))),
    ),
  }).prepare();
  return {
    R1(input) {
      const user = oneUser.execute(input).sync();
      for (const post of user.posts) post.categories = post.categories.map((/** @type {Foreign} */ l) => l.category);
      return user;
    },
    R2(input) {
      const found = withTopPosts.execute(input).sync();
      for (const user of found) user._count = { posts: user._count };
      return found;
    },
    R3: (input) => filtered.execute(input).sync(),
  };
}

/**
 * @param {Foreign} db
 * @returns {Partial<Client>}
 */
function writes(db) {
  return {
    W1: ({ email, name, age, bio, posts: given }) => db.transaction((/** @type {Foreign} */ tx) => {
      const user = tx.insert(users).values({ email, name, age }).returning({ id: users.id }).get();
      tx.insert(profiles).values({ bio, userId: user.id }).run();
      const made = tx.insert(posts).values(given.map(({ title }) => ({ title, authorId: user.id })))
        .returning({ id: posts.id }).all();
      const newComments = given.flatMap((p, i) => p.comments.map((body) => ({ body, postId: made[i].id })));
      tx.insert(comments).values(newComments).run();
      tx.insert(links).values(given.flatMap((p, i) => p.categories.map((A) => ({ A, B: made[i].id })))).run();
      return user;
    }),
    W2: ({ id, categories }) => db.transaction((/** @type {Foreign} */ tx) => {
      tx.delete(links).where(eq(links.B, id)).run();
      tx.insert(links).values(categories.map((A) => ({ A, B: id }))).run();
      return { id };
    }),
  };
}

/** @type {Contender} */
exports.drizzle = {
  name: 'drizzle',
  open(file) {
    const client = connect(file);
    const db = requirePeer('drizzle-orm/better-sqlite3').drizzle(client, { schema });
    return { ...reads(db), ...writes(db), close: () => client.close() };
  },
};
