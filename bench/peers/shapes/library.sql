-- The library: text keys in no order and one composite key, in WITHOUT ROWID tables. The function key(n) gives the key
-- of row n, and books() the number of books. A room has 100 shelves, a shelf 5 books, and a book 3 chapters.

CREATE TABLE room (id TEXT PRIMARY KEY, name TEXT NOT NULL UNIQUE, use TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE shelf (
  id TEXT PRIMARY KEY,
  mark TEXT NOT NULL UNIQUE,
  label TEXT NOT NULL COLLATE NOCASE,
  open BOOLEAN NOT NULL,
  room_id TEXT NOT NULL REFERENCES room
) WITHOUT ROWID;
CREATE TABLE book (
  id TEXT PRIMARY KEY,
  title TEXT NOT NULL,
  binding TEXT NOT NULL,
  acquired INTEGER NOT NULL,
  year INTEGER,
  shelf_id TEXT NOT NULL REFERENCES shelf
) WITHOUT ROWID;
CREATE TABLE chapter (
  book_id TEXT REFERENCES book ON DELETE CASCADE,
  number INTEGER,
  heading TEXT NOT NULL,
  draft BOOLEAN NOT NULL,
  PRIMARY KEY (book_id, number)
) WITHOUT ROWID;
CREATE TABLE loan (id TEXT PRIMARY KEY, book_id TEXT NOT NULL REFERENCES book ON DELETE CASCADE) WITHOUT ROWID;
CREATE TABLE subject (id TEXT PRIMARY KEY, name TEXT NOT NULL UNIQUE) WITHOUT ROWID;
CREATE TABLE _bookTosubject (
  A TEXT REFERENCES book ON DELETE CASCADE,
  B TEXT REFERENCES subject ON DELETE CASCADE,
  PRIMARY KEY (A, B)
) WITHOUT ROWID;
CREATE TABLE class (id TEXT PRIMARY KEY, name TEXT NOT NULL UNIQUE, parent_id TEXT REFERENCES class) WITHOUT ROWID;

-- Dates as Django and as Prisma's older versions store them, two minutes apart.
CREATE TABLE visit (id INTEGER PRIMARY KEY, came datetime NOT NULL, went DATETIME NOT NULL);

CREATE TEMP TABLE numbers AS
  WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < books()) SELECT n FROM up;
INSERT INTO room SELECT key(n), 'Room ' || n, iif(n % 8 = 1, 'reading', 'stack') FROM numbers WHERE n <= books() / 500;
INSERT INTO shelf SELECT key(n), 'M' || n, 'Label ' || n, n % 23 > 0, key(1 + n % (books() / 500)) FROM numbers WHERE n <= books() / 5;
INSERT INTO book SELECT key(n), 'Title ' || n, CASE n % 5 WHEN 0 THEN 'cloth' WHEN 1 THEN 'leather' ELSE 'paper' END,
  n * 104729 % books(), iif(n % 7, 1000 + n * 37 % 1021, NULL), key(1 + n % (books() / 5)) FROM numbers;
INSERT INTO chapter SELECT key(n), value, 'Heading ' || (n * 3 + value), (n + value) % 12 = 0 FROM numbers, json_each('[0, 1, 2]');
INSERT INTO loan SELECT key(n), key(n * 30) FROM numbers WHERE n <= books() / 30;
-- Subject 1 has most books, Subject 2 one in a hundred, and the others forty each.
INSERT INTO subject SELECT key(n), 'Subject ' || n FROM numbers WHERE n <= 2 + books() / 40;
INSERT INTO _bookTosubject SELECT key(n), key(3 + n % (books() / 40)) FROM numbers
  UNION ALL SELECT key(n), key(1) FROM numbers WHERE n % 3 UNION ALL SELECT key(n), key(2) FROM numbers WHERE n % 100 = 0;
INSERT INTO class SELECT key(n), 'Class ' || n, iif(n > 7, key(n / 8), NULL) FROM numbers WHERE n <= books() / 5;
INSERT INTO visit SELECT n, datetime(time, 'unixepoch'), time * 1000
  FROM (SELECT n, unixepoch('2022-01-01') + n * 104729 % books() * 120 AS time FROM numbers);

-- loan.book_id has none.
CREATE INDEX shelf_room ON shelf (room_id);
CREATE INDEX shelf_label ON shelf (label);
CREATE INDEX book_shelf ON book (shelf_id);
CREATE INDEX book_acquired ON book (acquired);
CREATE INDEX book_year ON book (year);
CREATE INDEX book_binding ON book (binding, acquired);
CREATE INDEX chapter_heading ON chapter (heading);
CREATE INDEX visit_came ON visit (came);
CREATE INDEX visit_went ON visit (went);
CREATE INDEX link_subject ON _bookTosubject (B);

SELECT relate_define('{"relations": [{"from": "class", "to": "class", "type": "htree", "fkField": "parent_id"}]}');
