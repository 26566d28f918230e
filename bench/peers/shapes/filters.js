// Relation filters. Where the best plan depends on the data, one shape matches few rows and another most.
'use strict';

const { requirePeer } = require('../setup');
const { key, tables: { room, shelf, book, chapter, subject, link } } = require('./library');

/** @import { Foreign, Shape } from '../types' */

const { and, count, desc, eq, exists, inArray, notInArray, or } = requirePeer('drizzle-orm');

const byId = { orderBy: { id: 'asc' }, select: { id: true } };
const onShelf = { shelf: { mark: 'M77' } };
const withHeading = { heading: 'Heading 4242' };
const SHELF = "SELECT id FROM shelf WHERE mark = 'M77'";
const HEADING = "SELECT book_id FROM chapter WHERE heading = 'Heading 4242'";

const books = (/** @type {Foreign} */ db) => db.select({ id: book.id }).from(book);
const shelfIds = (/** @type {Foreign} */ db) => db.select({ id: shelf.id }).from(shelf).where(eq(shelf.mark, 'M77'));
const headingIds = (/** @type {Foreign} */ db) =>
  db.select({ id: chapter.book_id }).from(chapter).where(eq(chapter.heading, withHeading.heading));

/**
 * One request with three values. Drizzle gets the form that its user would write for all of them.
 * @type {(share: string, name: string) => Shape}
 */
function newestOfSubject(share, name) {
  const links = `_bookTosubject l JOIN subject s ON s.id = l.B WHERE s.name = '${name}'`;
  return {
    name: `many-many, newest first, ${share}`,
    call: ['book', 'findMany', { where: { subject: { some: { name } } }, ...byId, orderBy: { acquired: 'desc' }, take: 20 }],
    sql: [
      `SELECT id FROM book WHERE id IN (SELECT A FROM ${links}) ORDER BY +acquired DESC LIMIT 20`,
      `SELECT id FROM book b WHERE +EXISTS (SELECT 1 FROM ${links} AND l.A = b.id) ORDER BY acquired DESC LIMIT 20`,
    ],
    drizzle: (db) => books(db).innerJoin(link, eq(link.A, book.id)).innerJoin(subject, eq(subject.id, link.B))
      .where(eq(subject.name, name)).orderBy(desc(book.acquired)).limit(20),
  };
}

/** @type {Shape[]} */
module.exports = [
  {
    name: 'to-one, rare',
    call: ['book', 'findMany', { where: onShelf, ...byId }],
    sql: ["SELECT b.id FROM shelf s JOIN book b ON b.shelf_id = s.id WHERE mark = 'M77' ORDER BY b.id"],
    drizzle: (db) => books(db).innerJoin(shelf, eq(shelf.id, book.shelf_id)).where(eq(shelf.mark, 'M77')).orderBy(book.id),
  },
  {
    name: 'to-one, common',
    call: ['book', 'findMany', { where: { shelf: { open: true } }, ...byId, take: 20 }],
    sql: ['SELECT b.id FROM book b CROSS JOIN shelf s ON s.id = b.shelf_id WHERE open ORDER BY b.id LIMIT 20'],
    drizzle: (db) => books(db).innerJoin(shelf, eq(shelf.id, book.shelf_id)).where(eq(shelf.open, 1)).orderBy(book.id).limit(20),
  },
  {
    name: 'a chain, counted',
    call: ['chapter', 'count', { where: { book: { shelf: { room: { name: 'Room 3' } } } } }],
    sql: [`SELECT count(*) FROM room r JOIN shelf s ON s.room_id = r.id JOIN book b ON b.shelf_id = s.id
           JOIN chapter c ON c.book_id = b.id WHERE r.name = 'Room 3'`],
    drizzle: (db) => db.select({ n: count() }).from(chapter).innerJoin(book, eq(book.id, chapter.book_id))
      .innerJoin(shelf, eq(shelf.id, book.shelf_id)).innerJoin(room, eq(room.id, shelf.room_id)).where(eq(room.name, 'Room 3')),
  },
  {
    name: 'some, rare',
    call: ['book', 'findMany', { where: { chapter: { some: withHeading } }, ...byId }],
    sql: [`SELECT id FROM book WHERE id IN (${HEADING}) ORDER BY id`],
    drizzle: (db) => books(db).where(inArray(book.id, headingIds(db))).orderBy(book.id),
  },
  {
    name: 'some, common',
    call: ['book', 'findMany', { where: { chapter: { some: { draft: false } } }, ...byId, take: 20 }],
    sql: ['SELECT id FROM book b WHERE EXISTS (SELECT 1 FROM chapter WHERE book_id = b.id AND NOT draft) ORDER BY id LIMIT 20'],
    drizzle: (db) => books(db).where(exists(db.select().from(chapter).where(and(eq(chapter.book_id, book.id), eq(chapter.draft, 0)))))
      .orderBy(book.id).limit(20),
  },
  {
    name: 'none, counted',
    call: ['book', 'count', { where: { chapter: { none: withHeading } } }],
    sql: [`SELECT count(*) FROM book WHERE id NOT IN (${HEADING})`],
    drizzle: (db) => db.select({ n: count() }).from(book).where(notInArray(book.id, headingIds(db))),
  },
  newestOfSubject('rare', 'Subject 9'),
  newestOfSubject('one in a hundred', 'Subject 2'),
  newestOfSubject('common', 'Subject 1'),
  {
    name: 'either of two relations',
    call: ['book', 'findMany', { where: { OR: [onShelf, { chapter: { some: withHeading } }] }, ...byId }],
    sql: [`SELECT id FROM book WHERE shelf_id IN (${SHELF}) OR id IN (${HEADING}) ORDER BY +id`],
    drizzle: (db) => books(db).where(or(inArray(book.shelf_id, shelfIds(db)), inArray(book.id, headingIds(db)))).orderBy(book.id),
  },
  {
    name: 'a rare and a common relation',
    call: ['book', 'findMany', { where: { subject: { some: { name: 'Subject 1' } }, shelf: { room: { name: 'Room 3' } } }, ...byId }],
    sql: [`SELECT b.id FROM room r CROSS JOIN shelf s ON s.room_id = r.id CROSS JOIN book b ON b.shelf_id = s.id
           CROSS JOIN _bookTosubject l ON l.A = b.id
           WHERE r.name = 'Room 3' AND l.B = (SELECT id FROM subject WHERE name = 'Subject 1') ORDER BY b.id`],
  },
  {
    name: 'a to-many behind a to-one',
    call: ['shelf', 'count', { where: { room: { shelf: { some: { label: { endsWith: '77' } } } } } }],
    sql: ["SELECT count(*) FROM shelf WHERE room_id IN (SELECT room_id FROM shelf WHERE label LIKE '%77')"],
  },
  {
    name: 'ancestors',
    call: ['class', 'findMany', { where: { ancestors: { some: { name: 'Class 50' } } }, ...byId }],
    notInPrisma: true,
    sql: [`SELECT c.id FROM class a JOIN class c ON c.path > a.path || '/' AND c.path < a.path || '0'
           WHERE a.name = 'Class 50' ORDER BY +c.id`],
  },
  {
    name: 'a rare filter on very many children',
    call: ['subject', 'findUnique', { where: { id: key(1) }, select: { book: { where: onShelf, ...byId } } }],
    sql: [`SELECT b.id FROM shelf s CROSS JOIN book b ON b.shelf_id = s.id CROSS JOIN _bookTosubject l ON l.A = b.id
           WHERE mark = 'M77' AND l.B = '${key(1)}' ORDER BY b.id`],
  },
  {
    name: 'an unindexed relation in an include',
    call: ['shelf', 'findMany', { ...byId, take: 300, select: { book: { where: { loan: { some: {} } }, ...byId } } }],
    sql: [`SELECT b.id FROM (SELECT id FROM shelf ORDER BY id LIMIT 300) s CROSS JOIN book b ON b.shelf_id = s.id
           WHERE +b.id IN (SELECT book_id FROM loan) ORDER BY s.id, b.id`],
  },
  {
    name: 'updateMany, rare',
    call: ['book', 'updateMany', { where: onShelf, data: { title: 'Moved' } }],
    sql: [`UPDATE book SET title = 'Moved' WHERE shelf_id IN (${SHELF})`],
    drizzle: (db) => db.update(book).set({ title: 'Moved' }).where(inArray(book.shelf_id, shelfIds(db))),
  },
  {
    name: 'updateMany, many',
    call: ['book', 'updateMany', { where: { shelf: { room: { use: 'reading' } } }, data: { title: 'Moved' } }],
    sql: [`UPDATE book SET title = 'Moved'
           WHERE shelf_id IN (SELECT s.id FROM room r JOIN shelf s ON s.room_id = r.id WHERE use = 'reading')`],
  },
  {
    name: 'updateMany, many, by a composite key',
    call: ['chapter', 'updateMany', { where: { book: { shelf: { room: { name: 'Room 3' } } } }, data: { draft: true } }],
    sql: [`UPDATE chapter SET draft = 1 WHERE book_id IN (SELECT b.id FROM room r JOIN shelf s ON s.room_id = r.id
           JOIN book b ON b.shelf_id = s.id WHERE r.name = 'Room 3')`],
  },
  {
    name: 'deleteMany through two steps',
    call: ['chapter', 'deleteMany', { where: { book: onShelf } }],
    sql: [`DELETE FROM chapter WHERE book_id IN (SELECT id FROM book WHERE shelf_id IN (${SHELF}))`],
    drizzle: (db) => db.delete(chapter).where(inArray(chapter.book_id, books(db).where(inArray(book.shelf_id, shelfIds(db))))),
  },
];
