-- Which items a filter finds.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'monospace');
--> monospace

-- Comparisons.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": 90}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"in_print": {"_eq": false}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_neq": 90}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_gt": 90, "_lte": 320}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_gte": 90, "_lt": 150}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_in": [90, 150]}}}');
--> 2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_nin": [90]}}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_between": [90, 150]}}}');
--> 2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_nbetween": [90, 150]}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_null": true}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_null": false}}}');
--> 1,2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_between": [90]}}}');
--! INVALID_VALUE: expected an array of the lowest and highest value, not an array (at filter.pages._between)
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"pages": {"_null": "true"}}}');
--! INVALID_VALUE: expected true or false, not "true" (at filter.pages._null)

-- Text is case-sensitive but for icontains.
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_contains": "Salt"}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_ncontains": "Salt"}}}');
--> 2,3,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_icontains": "SALT"}}}');
--> 1,3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_nicontains": "SALT"}}}');
--> 2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_starts_with": "s"}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_nstarts_with": "s"}}}');
--> 1,2,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_ends_with": "n"}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"title": {"_nends_with": "n"}}}');
--> 1,3,4

-- Logic.
SELECT group_concat(value ->> 'id') FROM nested_rows('books',
  '{"filter": {"_or": [{"id": 1}, {"_and": [{"in_print": true}, {"pages": 150}]}]}}');
--> 1,4
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"_not": {"in_print": true}}}');
--> 2
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"_or": [{}, {"id": 1}]}}');
--> 1,2,3,4

-- Relations. _every holds with no items, and a to-many with no quantifier means _some.
SELECT group_concat(value ->> 'id') FROM nested_rows('writers',
  '{"filter": {"books": {"_some": {"in_print": false}}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"filter": {"books": {"in_print": false}}}');
--> 1
SELECT group_concat(value ->> 'id') FROM nested_rows('writers',
  '{"filter": {"books": {"_every": {"in_print": true}}}}');
--> 2,3
SELECT group_concat(value ->> 'id') FROM nested_rows('writers', '{"filter": {"books": {"_none": {}}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"writer": {"name": {"_eq": "Ben"}}}}');
--> 3
SELECT group_concat(value ->> 'id') FROM nested_rows('books', '{"filter": {"writer": {"_null": true}}}');
--> 4
