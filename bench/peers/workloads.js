// The seeded database, and the five workloads on it.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { connect } = require('./setup');

/** @import { Inputs, Name, Random, Workload } from './types' */

const USERS = 10_000;
const POSTS = 50_000;
const COMMENTS = 150_000;
const CATEGORIES = 200;

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * The Mulberry32 generator.
 * @param {number} state
 * @returns {Random}
 */
function seededRandom(state) {
  return (n) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return 1 + (((mixed ^ (mixed >>> 14)) >>> 0) % n);
  };
}

/** @type {(random: Random, count: number) => number[]} */
function categoryIds(random, count) {
  const ids = new Set();
  while (ids.size < count) ids.add(random(CATEGORIES));
  return [...ids];
}

/** @type {{ [N in Name]: Workload<Inputs[N]> }} */
const WORKLOADS = {
  // A user with profile and posts, each post with its comments and categories. Every list is in order of id.
  R1: { operations: 1000, input: (random) => ({ id: random(USERS) }) },
  // The 100 users after an id, each with its five most viewed posts and the number of all its posts.
  R2: { operations: 100, input: (random) => ({ after: random(USERS - 100) }) },
  // The first 100 users after an id with some published post above minViews, every post at 100 views or more, and no
  // comment that says "spam".
  R3: { operations: 100, input: (random) => ({ after: random(USERS - 1000), minViews: 5000 + random(3000) }) },
  // Creates a user, its profile and five posts, each with three comments and two existing categories. Gives { id }.
  W1: {
    operations: 300,
    tables: ['User', 'Profile', 'Post', 'Comment', '_CategoryToPost'],
    input: (random, unique) => ({
      email: `new-${unique}@example.com`,
      name: `New ${unique}`,
      age: 17 + random(60),
      bio: `Bio of ${unique}`,
      posts: times(5, (post) => ({
        title: `Post ${unique}/${post}`,
        comments: times(3, (comment) => `Comment ${unique}/${post}/${comment}`),
        categories: categoryIds(random, 2),
      })),
    }),
  },
  // Replaces the categories of a post. Gives { id }.
  W2: {
    operations: 1000,
    tables: ['_CategoryToPost'],
    input: (random) => ({ id: random(POSTS), categories: categoryIds(random, 10) }),
  },
};

/** @param {string} file */
function seed(file) {
  const db = connect(file);
  const random = seededRandom(1);
  const fill = db.transaction((/** @type {string} */ table, /** @type {unknown[][]} */ rows) => {
    const insert = db.prepare(`INSERT INTO ${table} VALUES (${rows[0].map(() => '?')})`);
    for (const row of rows) insert.run(row);
  });
  db.exec(fs.readFileSync(path.join(__dirname, 'schema.sql'), 'utf8'));
  fill('User', times(USERS, (i) => [
    i + 1, `user${i}@example.com`, i % 10 ? `User ${i}` : null, i % 7 ? 17 + random(60) : null,
    i > 50 ? random(50) : null,
  ]));
  fill('Profile', times(USERS, (i) => [i + 1, `Biography of user number ${i}`, i + 1]));
  fill('Category', times(CATEGORIES, (i) => [i + 1, `category-${i}`]));
  fill('Post', times(POSTS, (i) => [
    i + 1, `Title of post number ${i}`, Number(random(10) <= 7), random(10_000), i % 5 ? random(50) / 10 : null,
    random(USERS),
  ]));
  fill('Comment', times(COMMENTS, (i) => [
    i + 1, random(50) === 1 ? 'spam' : `Body of comment number ${i}`, random(POSTS), random(USERS),
  ]));
  fill('_CategoryToPost', times(POSTS, (i) => categoryIds(random, 3).map((category) => [category, i + 1])).flat());
  db.close();
}

module.exports = { WORKLOADS, seed, seededRandom, times };
