'use strict';

const { randomUUID } = require('node:crypto');
const { integer, numeric, primaryKey, sqliteTable, text } = require('drizzle-orm/sqlite-core');

/** The tables before and after the migration that makes a price required, which rebuilds `crates`. */
function orchard({ requiresPrice }) {
  const growers = sqliteTable('growers', {
    id: text().primaryKey().$defaultFn(randomUUID),
    name: text().notNull(),
    organic: integer({ mode: 'boolean' }).notNull().default(false),
    createdAt: integer('created_at', { mode: 'timestamp' }).notNull().$defaultFn(() => new Date()),
    updatedAt: integer('updated_at', { mode: 'timestamp_ms' }).notNull().$onUpdateFn(() => new Date()),
  });
  const crates = sqliteTable('crates', {
    id: integer().primaryKey({ autoIncrement: true }),
    growerId: text('grower_id').notNull().references(() => growers.id, { onDelete: 'cascade' }),
    price: requiresPrice ? numeric().notNull() : numeric(),
    picked: integer({ mode: 'timestamp_ms' }),
    soldAt: integer('sold_at', { mode: 'timestamp' }),
    sealed: integer({ mode: 'boolean' }),
    traits: text({ mode: 'json' }),
  });
  const labels = sqliteTable('labels', { id: integer().primaryKey(), name: text() });
  // Drizzle's own `relations` need no foreign keys, and this table has none.
  const cratesToLabels = sqliteTable(
    'crates_to_labels',
    { crateId: integer('crate_id').notNull(), labelId: integer('label_id').notNull() },
    (table) => [primaryKey({ columns: [table.crateId, table.labelId] })],
  );
  return { growers, crates, labels, cratesToLabels };
}

module.exports = { first: orchard({ requiresPrice: false }), second: orchard({ requiresPrice: true }) };
