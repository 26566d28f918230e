-- Which rows a where finds.
-- include: ../fixtures/library.sql

-- Comparisons follow SQL: NULL matches neither a test nor its negation.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": 90}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"equals": null}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"not": 90}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"not": null}}}');
--> 1,2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"gt": 90, "lte": 320}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"gte": 90, "lt": 150}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"lt": 90.5}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"in": [90, "150"]}}}');
--> 2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"in": [90, null]}}}');
--> 2,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"in": []}}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"notIn": [90]}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"notIn": []}}}');
--> 1,2,3,4

-- not of several tests negates them together.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"not": {"gt": 100, "lt": 200}}}}');
--> 1,2

-- Text tests ignore ASCII case and have no wildcards; mode makes the others ignore it too.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": {"startsWith": "SALT"}}}');
--> 1,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": {"endsWith": "MOON"}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": {"contains": "%"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": {"startsWith": "salt_"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": "tin moon"}}');
--> NULL
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"title": {"equals": "tin moon", "mode": "insensitive"}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"title": {"mode": "insensitive", "not": {"in": ["UNSIGNED"]}}}}');
--> 1,2,3

-- Logic. A filter with no condition is left out, and an OR of nothing is false at any depth.
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"OR": [{"id": 1}, {"AND": [{"in_print": true}, {"pages": 150}]}]}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"NOT": [{"id": 1}, {"id": 2}]}}');
--> 3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"NOT": {"id": 1, "pages": 90}}}');
--> 1,2,3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"OR": [{}, {"title": {}}, {"id": 2}]}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"NOT": {}, "AND": []}}');
--> 1,2,3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"AND": [{"OR": []}]}}');
--> NULL

-- To-many relations. every holds with no rows, and fails where a condition is NULL.
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"where": {"books": {"some": {"in_print": false}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"where": {"books": {"some": {}}}}');
--> 1,2
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"where": {"books": {"none": {}}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('writers',
  '{"where": {"books": {"every": {"pages": {"gt": 50}}}}}');
--> 1,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"reviews": {"none": {"stars": 5}, "every": {"stars": {"lte": 4}}}}}');
--> 1,2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('writers',
  '{"where": {"books": {"some": {"genres": {"some": {"name": "sea"}}}}}}');
--> 1

-- To-one relations. isNot means that there is no such related row.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"writer": {"name": "Ben"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"writer": {"is": {"born": {"gt": 1900}}, "isNot": {"name": "Ben"}}}}');
--> 1,2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"writer": {"isNot": {"name": "Ada"}}}}');
--> 3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"where": {"NOT": {"writer": {"is": {"name": "Ada"}}}}}');
--> 3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"writer": null}}');
--> 4
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"where": {"portrait": {"is": null}}}');
--> 2,3
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"where": {"portrait": {"isNot": null}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"writer": 2}}');
--> 3

-- Mistakes.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": null}');
--! INVALID_VALUE: expected an object, not null (at where)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"titel": "x"}}');
--! UNKNOWN_FIELD: books has no column or relation "titel"; did you mean "title"? (at where.titel)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"equal": 1}}}');
--! INVALID_VALUE: there is no operator "equal" here; did you mean "equals"? (at where.pages.equal)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"in": 1}}}');
--! INVALID_VALUE: expected an array, not 1 (at where.pages.in)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": [1]}}');
--! INVALID_VALUE: pages takes an integer of 64 bits, not an array (at where.pages)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"gt": null}}}');
--! INVALID_VALUE: expected a value to compare with, not null (at where.pages.gt)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"pages": {"contains": "1"}}}');
--! INVALID_VALUE: "contains" is for text, and pages holds none (at where.pages.contains)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"title": {"mode": "loose"}}}');
--! INVALID_VALUE: expected "insensitive" or "default", not "loose" (at where.title.mode)
SELECT nested_read('books', 'count', '{"where": {"title": {"mode": "default", "like": "a"}}}');
--! INVALID_VALUE: there is no operator "like" here...(at where.title.like)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"reviews": {"stars": 1}}}');
--! INVALID_VALUE: there is no operator "stars" here; expected one of some, every, none (at where.reviews.stars)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"reviews": null}}');
--! INVALID_VALUE: expected an object, not null (at where.reviews)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"where": {"writer": {"some": {}}}}');
--! INVALID_VALUE: there is no operator "some" here; expected one of is, isNot (at where.writer.some)
