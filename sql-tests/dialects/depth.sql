-- max_depth counts relation levels wherever a request has them.
-- include: ../fixtures/library.sql
-- include: ../fixtures/studio.sql

-- Each polymorphic level repeats all that is inside it, which is refused before it takes long.
SELECT nested_read(json_object('resource', 'mixes', 'select',
  json_array(replace(hex(zeroblob(30)), '00', 'credits.creditedIn.') || 'id')));
--! LIMIT_EXCEEDED: polymorphic relations nest too deep: each level repeats all that is inside it (at select[0])

-- A query string is bounded as JSON is.
SELECT nested_read('writers', 'readMany',
  json_object('query', 'filter' || replace(hex(zeroblob(9999)), '00', '[_not]') || '[id]=1'),
  '{"dialect": "monospace"}');
--! LIMIT_EXCEEDED: the query string nests too deep: the limit of JSON nesting is 512 (at query)

SELECT relate_config('max_depth', 2);
--> 2
SELECT nested_read('writers', 'findUnique',
  '{"where": 3, "select": {"mentor": {"select": {"mentor": {"select": {"id": true}}}}}}');
--> {"mentor":{"mentor":{"id":1}}}
SELECT nested_read('writers', 'findMany',
  '{"include": {"mentor": {"include": {"mentor": {"include": {"mentor": true}}}}}}');
--! LIMIT_EXCEEDED: the request has too many relation levels: max_depth is 2
--   (at include.mentor.include.mentor.include.mentor)
SELECT nested_read('writers', 'findMany', '{"include": {"mentor": {"where": {"mentor": {"mentor": null}}}}}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at include.mentor.where.mentor.mentor)
SELECT nested_read('writers', 'findMany', '{"orderBy": {"mentor": {"mentor": {"mentor": {"id": "asc"}}}}}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at orderBy.mentor.mentor.mentor)
SELECT nested_write('writers', 'create', '{"data": {"mentor": {"create": {"mentor": {"create": {"mentor": 1}}}}}}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at data.mentor.create.mentor.create.mentor)
SELECT nested_write('writers', 'insertOne',
  '{"data": {"mentor": {"mentor": {"mentor": {}}}}}', '{"dialect": "atscript"}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at data.mentor.mentor.mentor)
SELECT nested_read('{"resource": "writers", "select": ["mentor.mentor.mentor"]}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at select[0])
SELECT nested_read('writers', 'readMany',
  '{"query": "deep[mentor][mentor][books][_limit]=1"}', '{"dialect": "monospace"}');
--! LIMIT_EXCEEDED: ... max_depth is 2 (at query.deep.mentor.mentor.books)

-- A recursive read follows the data instead.
SELECT relate_config('max_depth', 1);
--> 1
SELECT nested_read('writers', 'findUnique',
  '{"where": 3, "select": {"mentor": {"recursive": true, "select": {"id": true}}}}');
--> {"mentor":{"id":2,"mentor":{"id":1,"mentor":null}}}
