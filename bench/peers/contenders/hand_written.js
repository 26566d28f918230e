// Hand-written SQL on better-sqlite3, in its two fastest forms.
'use strict';

const { connect } = require('../setup');

/** @import { Contender, Foreign, Inputs } from '../types' */

const FILTERED_USERS = `SELECT * FROM User u WHERE id > @after
  AND EXISTS (SELECT 1 FROM Post WHERE authorId = u.id AND published AND views > @minViews)
  AND NOT EXISTS (SELECT 1 FROM Post WHERE authorId = u.id AND views < 100)
  AND NOT EXISTS (SELECT 1 FROM Comment WHERE authorId = u.id AND body = 'spam')
  ORDER BY id LIMIT 100`;
const POST_COUNT = '(SELECT count(*) FROM Post WHERE authorId = u.id)';

/** @type {Record<string, (key: string) => string>} */
const ROWS_OF = {
  posts: (user) => `SELECT * FROM Post WHERE authorId = ${user} ORDER BY id`,
  topPosts: (user) => `SELECT * FROM Post WHERE authorId = ${user} ORDER BY views DESC, id LIMIT 5`,
  comments: (post) => `SELECT * FROM Comment WHERE postId = ${post} ORDER BY id`,
  categories: (post) => `SELECT c.* FROM _CategoryToPost JOIN Category c ON c.id = A WHERE B = ${post} ORDER BY c.id`,
};

/**
 * Rows come as arrays, which is faster than letting better-sqlite3 name their columns.
 * @type {Record<string, (row: Foreign[]) => Foreign>}
 */
const TO = {
  user: (r) => ({ id: r[0], email: r[1], name: r[2], age: r[3], managerId: r[4] }),
  profile: (r) => ({ id: r[0], bio: r[1], userId: r[2] }),
  post: (r) => ({ id: r[0], title: r[1], published: r[2] === 1, views: r[3], rating: r[4], authorId: r[5] }),
  comment: (r) => ({ id: r[0], body: r[1], postId: r[2], authorId: r[3] }),
  category: (r) => ({ id: r[0], name: r[1] }),
};

/** @param {Foreign} db */
function statementReads(db) {
  const rows = (/** @type {string} */ sql) => db.prepare(sql).raw();
  const oneUser = rows('SELECT * FROM User WHERE id = ?');
  const oneProfile = rows('SELECT * FROM Profile WHERE userId = ?');
  const page = rows(`SELECT *, ${POST_COUNT} FROM User u WHERE id > ? ORDER BY id LIMIT 100`);
  const filtered = rows(FILTERED_USERS);
  const [posts, topPosts, comments, categories] = Object.values(ROWS_OF).map((sql) => rows(sql('?')));
  return {
    R1: db.transaction((/** @type {Inputs['R1']} */ { id }) => {
      const user = TO.user(oneUser.get(id));
      const profile = oneProfile.get(id);
      user.profile = profile ? TO.profile(profile) : null;
      user.posts = posts.all(id).map(TO.post);
      for (const post of user.posts) {
        post.comments = comments.all(post.id).map(TO.comment);
        post.categories = categories.all(post.id).map(TO.category);
      }
      return user;
    }),
    R2: db.transaction((/** @type {Inputs['R2']} */ { after }) => page.all(after).map((/** @type {Foreign} */ row) => {
      const user = TO.user(row);
      user.posts = topPosts.all(user.id).map(TO.post);
      user._count = { posts: row[5] };
      return user;
    })),
    R3: (/** @type {Inputs['R3']} */ input) => filtered.all(input).map(TO.user),
  };
}

/** @param {Foreign} db */
function statementWrites(db) {
  const addUser = db.prepare('INSERT INTO User (email, name, age) VALUES (?, ?, ?)');
  const addProfile = db.prepare('INSERT INTO Profile (bio, userId) VALUES (?, ?)');
  const addPost = db.prepare('INSERT INTO Post (title, authorId) VALUES (?, ?)');
  const addComment = db.prepare('INSERT INTO Comment (body, postId) VALUES (?, ?)');
  const link = db.prepare('INSERT INTO _CategoryToPost (A, B) VALUES (?, ?)');
  const unlinkAll = db.prepare('DELETE FROM _CategoryToPost WHERE B = ?');
  return {
    W1: db.transaction((/** @type {Inputs['W1']} */ user) => {
      const id = addUser.run(user.email, user.name, user.age).lastInsertRowid;
      addProfile.run(user.bio, id);
      for (const post of user.posts) {
        const postId = addPost.run(post.title, id).lastInsertRowid;
        for (const body of post.comments) addComment.run(body, postId);
        for (const category of post.categories) link.run(category, postId);
      }
      return { id };
    }),
    W2: db.transaction((/** @type {Inputs['W2']} */ { id, categories }) => {
      unlinkAll.run(id);
      for (const category of categories) link.run(category, id);
      return { id };
    }),
  };
}

/**
 * A prepared statement for each relation, run for each parent, in one transaction.
 * @type {Contender}
 */
exports.statements = {
  name: 'statements',
  handWritten: true,
  open(file) {
    const db = connect(file);
    return { ...statementReads(db), ...statementWrites(db), close: () => db.close() };
  },
};

const USER = "'id', u.id, 'email', u.email, 'name', u.name, 'age', u.age, 'managerId', u.managerId";
const POST = `'id', p.id, 'title', p.title, 'published', iif(p.published, json('true'), json('false')),
  'views', p.views, 'rating', p.rating, 'authorId', p.authorId`;
const COMMENT = "'id', id, 'body', body, 'postId', postId, 'authorId', authorId";

/** @type {(fields: string, rows: string, alias: string) => string} */
const array = (fields, rows, alias) => `(SELECT json_group_array(json_object(${fields})) FROM (${rows}) ${alias})`;

/**
 * One statement of SQLite's JSON functions, and JSON.parse.
 * @type {Contender}
 */
exports.json = {
  name: 'json',
  handWritten: true,
  open(file) {
    const db = connect(file);
    /** @type {(sql: string) => (input: object) => unknown} */
    const read = (sql) => {
      const statement = db.prepare(sql).pluck();
      return (input) => JSON.parse(statement.get(input));
    };
    const fullPost = `${POST}, 'comments', ${array(COMMENT, ROWS_OF.comments('p.id'), 'c')},
      'categories', ${array("'id', id, 'name', name", ROWS_OF.categories('p.id'), 'c')}`;
    const topUser = `${USER}, 'posts', ${array(POST, ROWS_OF.topPosts('u.id'), 'p')},
      '_count', json_object('posts', ${POST_COUNT})`;
    return {
      R1: read(`SELECT json_object(${USER},
        'profile', (SELECT json_object('id', id, 'bio', bio, 'userId', userId) FROM Profile WHERE userId = u.id),
        'posts', ${array(fullPost, ROWS_OF.posts('u.id'), 'p')}) FROM User u WHERE id = @id`),
      R2: read(`SELECT ${array(topUser, 'SELECT * FROM User WHERE id > @after ORDER BY id LIMIT 100', 'u')}`),
      R3: read(`SELECT ${array(USER, FILTERED_USERS, 'u')}`),
      close: () => db.close(),
    };
  },
};
