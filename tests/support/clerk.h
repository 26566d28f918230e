#pragma once

#include <string_view>

/// A role on the bookshop, and rows that are hidden from it.
namespace relate::test {

/// Only hidden rows and columns hold this word.
constexpr std::string_view kSecret = "Qzx-withheld";

constexpr std::string_view kAddClerk = R"(
  INSERT INTO authors VALUES (90, 'Qzx-withheld', 1900, 1);
  INSERT INTO books (id, title, author_id, shelfId) VALUES (90, 'Qzx-withheld', 90, 1);
  INSERT INTO chapters VALUES (90, 1, 'Qzx-withheld');
  INSERT INTO book_genres VALUES (90, 'epic', 1);
  UPDATE genres SET label = 'Qzx-withheld';
  WITH model(name, visible, cascades) AS (VALUES
    ('authors', '{"id": {"notIn": {"$claim": "rivals"}}}', '["portrait", "readers_likes"]'),
    ('books', '{"OR": [{"author_id": null}, {"author": {"$can": "read"}}]}',
     '["chapters", "book_genres", "readers_loans", "readers_likes"]'),
    ('chapters', '{"book": {"$can": "read"}}', '[]'), ('readers', 'true', '["readers_loans", "readers_likes"]'),
    ('genres', 'true', '[]'), ('book_genres', 'true', '[]'), ('portrait', 'true', '[]'), ('quotes', 'true', '[]'),
    ('shelves', 'true', '[]'), ('remarks', 'true', '[]'), ('readers_loans', 'true', '[]'), ('readers_likes', 'true', '[]')),
  rule(name, cascades, rule) AS (
    SELECT name, cascades, json_object('where', json(visible), 'columns', (
      SELECT json_group_array(c.name) FROM pragma_table_info(model.name) AS c
      WHERE (model.name, c.name) <> ('genres', 'label'))) FROM model)
  SELECT relate_define(json_object('roles', json_object('clerk', json_object(
    'claims', json('{"rivals": ["number"]}'),
    'models', json_group_object(name, json_object('read', json(rule), 'create', json(rule), 'update', json(rule),
      'delete', json_object('where', json('true'), 'cascades', json(cascades))))))))
  FROM rule)";

/// The members of an `options` object.
constexpr std::string_view kAsClerk = R"("role": "clerk", "claims": {"rivals": [90]})";

/// What the clerk's calls must leave as it is. Key actions may change the rest of those rows.
constexpr std::string_view kReadSecrets = R"(
  SELECT (SELECT name || born FROM authors WHERE id = 90) || (SELECT title || author_id FROM books WHERE id = 90) ||
         (SELECT heading FROM chapters WHERE book_id = 90) || (SELECT group_concat(rank) FROM book_genres WHERE book_id = 90))";

}  // namespace relate::test
