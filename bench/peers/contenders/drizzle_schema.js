// The tables of schema.sql, for Drizzle.
'use strict';

const { requirePeer } = require('../setup');

/** @import { Foreign } from '../types' */

const { relations } = requirePeer('drizzle-orm');
const { sqliteTable, integer, text, real } = requirePeer('drizzle-orm/sqlite-core');

const id = () => integer().primaryKey({ autoIncrement: true });

const users = sqliteTable('User', {
  id: id(), email: text().notNull(), name: text(), age: integer(), managerId: integer(),
});
const profiles = sqliteTable('Profile', { id: id(), bio: text().notNull(), userId: integer() });
const posts = sqliteTable('Post', {
  id: id(),
  title: text().notNull(),
  published: integer({ mode: 'boolean' }).notNull().default(false),
  views: integer().notNull().default(0),
  rating: real(),
  authorId: integer(),
});
const comments = sqliteTable('Comment', {
  id: id(), body: text().notNull(), postId: integer().notNull(), authorId: integer(),
});
const categories = sqliteTable('Category', { id: id(), name: text().notNull() });
const links = sqliteTable('_CategoryToPost', { A: integer().notNull(), B: integer().notNull() });

/** @type {(table: Foreign, define: (helpers: Foreign) => object) => Foreign} */
const relationsOf = relations;
/** @type {(one: Foreign, table: Foreign, column: Foreign) => Foreign} */
const to = (one, table, column) => one(table, { fields: [column], references: [table.id] });

module.exports = {
  users,
  profiles,
  posts,
  comments,
  categories,
  links,
  usersRelations: relationsOf(users, ({ one, many }) => ({ profile: one(profiles), posts: many(posts) })),
  profilesRelations: relationsOf(profiles, ({ one }) => ({ user: to(one, users, profiles.userId) })),
  postsRelations: relationsOf(posts, ({ one, many }) => ({
    author: to(one, users, posts.authorId), comments: many(comments), categories: many(links),
  })),
  commentsRelations: relationsOf(comments, ({ one }) => ({ post: to(one, posts, comments.postId) })),
  linksRelations: relationsOf(links, ({ one }) => ({
    category: to(one, categories, links.A), post: to(one, posts, links.B),
  })),
};
