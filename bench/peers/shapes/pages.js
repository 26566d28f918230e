// Cursors, ranges, orders, prefixes, and work that each parent could repeat.
'use strict';

const { requirePeer } = require('../setup');
const { BOOKS, key, tables: { shelf, book, chapter } } = require('./library');

/** @import { Foreign, Shape } from '../types' */

const { and, count, desc, eq, gt, like, notInArray, sql } = requirePeer('drizzle-orm');

const select = { id: true };
const byId = { orderBy: { id: 'asc' }, select };
const far = key(2999);
const numbers = (/** @type {number} */ length) => Array.from({ length }, (_, i) => 1 + i * 3);
const years = numbers(300).map((n) => 1000 + n);
const shelves = numbers(150).map(key);
const chapters = numbers(100).map((n) => ({ book_id: key(n), number: n % 3 }));

const books = (/** @type {Foreign} */ db) => db.select({ id: book.id }).from(book);
const list = (/** @type {unknown[]} */ values) => `(SELECT value FROM json_each('${JSON.stringify(values)}'))`;

/** @type {Shape[]} */
module.exports = [
  {
    name: 'a cursor',
    call: ['book', 'findMany', { orderBy: [{ acquired: 'asc' }, { id: 'asc' }], cursor: { id: far }, take: 20, select }],
    sql: [`SELECT id FROM book WHERE (acquired, id) >= (SELECT acquired, id FROM book WHERE id = '${far}')
           ORDER BY acquired, id LIMIT 20`],
    drizzle: (db) => books(db).where(sql`(acquired, id) >= (SELECT acquired, id FROM book WHERE id = ${far})`)
      .orderBy(book.acquired, book.id).limit(20),
  },
  {
    name: 'a cursor, descending and nullable',
    call: ['book', 'findMany', { orderBy: [{ year: 'desc' }, { id: 'desc' }], cursor: { id: far }, take: 20, select }],
    sql: [`SELECT id FROM book WHERE (year, id) <= (SELECT year, id FROM book WHERE id = '${far}')
           ORDER BY year DESC, id DESC LIMIT 20`],
    drizzle: (db) => books(db).where(sql`(year, id) <= (SELECT year, id FROM book WHERE id = ${far})`)
      .orderBy(desc(book.year), desc(book.id)).limit(20),
  },
  {
    name: 'a cursor, backwards',
    call: ['book', 'findMany', { orderBy: [{ acquired: 'asc' }, { id: 'asc' }], cursor: { id: far }, take: -20, select }],
    sql: [`SELECT id FROM (SELECT id, acquired FROM book WHERE (acquired, id) <= (SELECT acquired, id FROM book WHERE id = '${far}')
           ORDER BY acquired DESC, id DESC LIMIT 20) ORDER BY acquired, id`],
  },
  {
    name: 'a cursor in datafn',
    request: { resource: 'book', select: ['id'], sort: ['binding', 'acquired'], limit: 20,
      cursor: { after: { binding: 'paper', acquired: BOOKS / 2, id: '' } } },
    sql: [`SELECT id FROM book WHERE (binding, acquired, id) > ('paper', ${BOOKS / 2}, '') ORDER BY binding, acquired, id LIMIT 20`],
  },
  {
    name: 'a narrow range, in key order',
    call: ['book', 'findMany', { where: { acquired: { gt: BOOKS - 200 } }, ...byId }],
    sql: [`SELECT id FROM book WHERE acquired > ${BOOKS - 200} ORDER BY +id`],
    drizzle: (db) => books(db).where(gt(book.acquired, BOOKS - 200)).orderBy(book.id),
  },
  {
    name: 'a wide range, in key order',
    call: ['book', 'findMany', { where: { acquired: { gt: 200 } }, ...byId, take: 20 }],
    sql: ['SELECT id FROM book WHERE +acquired > 200 ORDER BY id LIMIT 20'],
    drizzle: (db) => books(db).where(gt(book.acquired, 200)).orderBy(book.id).limit(20),
  },
  {
    name: 'ordered by a related column',
    call: ['book', 'findMany', { orderBy: [{ shelf: { mark: 'asc' } }, { id: 'asc' }], take: 20, select }],
    sql: ['SELECT b.id FROM shelf s CROSS JOIN book b ON b.shelf_id = s.id ORDER BY mark, b.id LIMIT 20'],
    drizzle: (db) => books(db).innerJoin(shelf, eq(shelf.id, book.shelf_id)).orderBy(shelf.mark, book.id).limit(20),
  },
  {
    name: 'distinct values',
    call: ['book', 'findMany', { distinct: ['binding'], orderBy: { binding: 'asc' }, select: { binding: true } }],
    sql: ['SELECT DISTINCT binding FROM book ORDER BY binding'],
    drizzle: (db) => db.selectDistinct({ binding: book.binding }).from(book).orderBy(book.binding),
  },
  {
    name: 'a prefix in any case',
    call: ['shelf', 'findMany', { where: { label: { startsWith: 'label 77' } }, ...byId }],
    sql: ["SELECT id FROM shelf WHERE label LIKE 'label 77%' ORDER BY +id"],
    drizzle: (db) => db.select({ id: shelf.id }).from(shelf).where(like(shelf.label, 'label 77%')).orderBy(shelf.id),
  },
  {
    name: 'an exact prefix in datafn',
    request: { resource: 'shelf', select: ['id'], filters: { mark: { $startsWith: 'M77' } } },
    sql: ["SELECT id FROM shelf WHERE mark GLOB 'M77*' ORDER BY +id"],
  },
  {
    name: 'a long list in an include',
    call: ['shelf', 'findMany', { ...byId, take: 300, select: { book: { where: { year: { in: years } }, ...byId } } }],
    sql: [`SELECT b.id FROM (SELECT id FROM shelf ORDER BY id LIMIT 300) s CROSS JOIN book b ON b.shelf_id = s.id
           WHERE +year IN ${list(years)} ORDER BY s.id, b.id`],
  },
  {
    name: 'a long NOT',
    call: ['shelf', 'count', { where: { NOT: shelves.map((id) => ({ id })) } }],
    sql: [`SELECT count(*) FROM shelf WHERE id NOT IN ${list(shelves)}`],
    drizzle: (db) => db.select({ n: count() }).from(shelf).where(notInArray(shelf.id, shelves)),
  },
  {
    name: 'a long NOT of composite keys',
    call: ['chapter', 'count', { where: { draft: true, NOT: chapters } }],
    sql: [`SELECT count(*) FROM chapter WHERE draft AND book_id || number NOT IN ${list(chapters.map((c) => c.book_id + c.number))}`],
    drizzle: (db) => db.select({ n: count() }).from(chapter)
      .where(and(eq(chapter.draft, 1), notInArray(sql`book_id || number`, chapters.map((c) => c.book_id + c.number)))),
  },
  {
    name: 'the count of a shared parent',
    call: ['book', 'findMany', { ...byId, take: 200, select: { shelf: { select: { room: { select: { _count: { select: { shelf: true } } } } } } } }],
    sql: [`SELECT (SELECT count(*) FROM shelf o WHERE o.room_id = s.room_id) FROM book b CROSS JOIN shelf s ON s.id = b.shelf_id
           ORDER BY b.id LIMIT 200`,
    `WITH page AS MATERIALIZED (SELECT b.id, room_id FROM book b CROSS JOIN shelf s ON s.id = b.shelf_id ORDER BY b.id LIMIT 200),
       sizes AS MATERIALIZED (SELECT room_id, count(*) AS n FROM shelf WHERE room_id IN (SELECT room_id FROM page) GROUP BY room_id)
     SELECT n FROM page JOIN sizes USING (room_id) ORDER BY id`],
  },
];
