#include "support/bookshop.h"

namespace relate::test {
namespace {

constexpr std::string_view kTables = R"(
  CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, born INTEGER CHECK (born < 3000),
                        mentor_id INTEGER REFERENCES authors ON DELETE SET NULL ON UPDATE CASCADE);
  CREATE TABLE portrait (id INTEGER PRIMARY KEY, image BLOB,
                         author_id INTEGER UNIQUE REFERENCES authors ON DELETE CASCADE);
  CREATE TABLE books (id INTEGER PRIMARY KEY, title TEXT DEFAULT 'untitled', price REAL, stocked BOOLEAN, notes JSON,
                      author_id INTEGER REFERENCES authors, slug TEXT AS (lower(title)));
  CREATE INDEX books_author ON books (author_id);
  CREATE TABLE chapters (book_id INTEGER NOT NULL REFERENCES books ON DELETE CASCADE ON UPDATE CASCADE,
                         number INTEGER NOT NULL, heading TEXT, PRIMARY KEY (book_id, number)) WITHOUT ROWID;
  CREATE TABLE quotes (words TEXT, volume INTEGER, number INTEGER,
                       FOREIGN KEY (volume, number) REFERENCES chapters ON DELETE SET NULL ON UPDATE CASCADE);
  CREATE TABLE genres (code TEXT PRIMARY KEY NOT NULL COLLATE NOCASE, label TEXT) STRICT;
  CREATE TABLE book_genres (book_id INTEGER NOT NULL REFERENCES books ON DELETE CASCADE,
                            genre_id TEXT NOT NULL COLLATE NOCASE REFERENCES genres ON UPDATE CASCADE,
                            rank INTEGER, PRIMARY KEY (book_id, genre_id));
  CREATE TABLE shelves (id INTEGER PRIMARY KEY, label TEXT);
  CREATE TABLE repricings (book INTEGER, was REAL);
  CREATE TRIGGER repriced AFTER UPDATE OF price ON books BEGIN INSERT INTO repricings VALUES (old.id, old.price); END;
  CREATE VIEW offers AS SELECT title, price FROM books WHERE stocked;)";

constexpr std::string_view kDeclaration = R"({
  "resources": [
    {"name": "readers", "capabilities": ["timestamps", "audit"],
     "fields": [{"name": "name", "type": "string"}, {"name": "tastes", "type": "json"}]},
    {"name": "remarks", "fields": [{"name": "words", "type": "string"}]}],
  "relations": [
    {"from": "readers", "to": "books", "type": "many-many", "relation": "loans", "inverse": "borrowers",
     "capabilities": ["timestamps"], "metadata": [{"name": "order", "type": "number"}, {"name": "due", "type": "date"}]},
    {"from": "readers", "to": ["books", "authors"], "type": "many-many", "relation": "likes"},
    {"from": "remarks", "to": ["books", "authors"], "type": "many-one", "relation": "subject", "inverse": "remarks"},
    {"from": "books", "to": "shelves", "type": "many-one", "relation": "shelf", "inverse": "books", "cache": true},
    {"from": "shelves", "to": "shelves", "type": "htree", "relation": "children", "inverse": "parent"}]})";

constexpr std::string_view kRows = R"(
  INSERT INTO authors VALUES (1, 'Austen', 1775, NULL), (2, 'Eliot', 1819, 1), (3, 'Woolf', 1882, 2);
  INSERT INTO portrait VALUES (1, x'89504e47', 1);
  INSERT INTO shelves (id, label, parentId) VALUES (1, 'hall', NULL), (2, 'left', 1), (3, 'top', 2), (4, 'cellar', NULL);
  INSERT INTO books (id, title, price, stocked, notes, author_id, shelfId)
  VALUES (1, 'Emma', 7.5, 1, '{"signed":false}', 1, 3), (2, 'Persuasion', 6, 0, NULL, 1, 3),
         (3, 'Middlemarch', NULL, 1, '[1,2]', 2, 2), (4, 'Beowulf', 4.25, NULL, NULL, NULL, NULL);
  INSERT INTO chapters VALUES (1, 1, 'one'), (1, 2, 'two'), (3, 1, 'prelude');
  INSERT INTO quotes VALUES ('first', 1, 1), ('loose', NULL, NULL);
  INSERT INTO genres VALUES ('novel', 'Novels'), ('epic', 'Epics'), ('satire', NULL);
  INSERT INTO book_genres VALUES (1, 'novel', 1), (1, 'satire', 2), (3, 'novel', NULL), (4, 'epic', 1);
  INSERT INTO readers (id, name) VALUES ('r1', 'first'), ('r2', 'second');
  INSERT INTO readers_loans (fromId, toId, "order") VALUES ('r1', 1, 2), ('r1', 3, 1);
  INSERT INTO readers_likes (fromId, toId, toResource) VALUES ('r1', 2, 'authors'), ('r2', 4, 'books');
  INSERT INTO remarks (id, words, subjectId, subjectIdResource) VALUES ('m1', 'witty', 1, 'books'), ('m2', 'wise', 2, 'authors');)";

}  // namespace

void createBookshop(const Connection& db) {
  db.exec("BEGIN");
  db.exec(kTables);
  db.exec("SELECT relate_define(?1)", {kDeclaration});
  db.exec(kRows);
  db.exec("COMMIT");
}

}  // namespace relate::test
