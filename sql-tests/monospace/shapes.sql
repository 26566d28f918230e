-- Each context and kind of relation has one shape.
-- include: ../fixtures/library.sql
SELECT relate_config('dialect', 'monospace');
--> monospace

-- A new item takes only _connect and _create.
SELECT nested_write('books', 'createOne', '{"data": {"reviews": [{"_disconnect": {"filter": {}}}]}}');
--! INVALID_VALUE: "_disconnect" is for updates; a new item takes _connect and _create (at data.reviews[0]._disconnect)
SELECT nested_write('books', 'createOne', '{"data": {"writer": {"_update": {"data": {}}}}}');
--! INVALID_VALUE: "_update" is for updates; ... (at data.writer._update)
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"reviews": [{"_create": {"data": [{"critic": {"_delete": {}}}]}}]}}');
--! INVALID_VALUE: "_delete" is for updates; ... (at data.reviews[0]._create.data[0].critic._delete)

-- Only a to-one of a new item is no array, and each entry is one operation.
SELECT nested_write('books', 'createOne', '{"data": {"writer": [{"_connect": {"key": {"id": 1}}}]}}');
--! INVALID_VALUE: expected one operation, as a to-one relation of a new item takes, not an array (at data.writer)
SELECT nested_write('books', 'createOne', '{"data": {"genres": {"_connect": {"keys": [{"id": 1}]}}}}');
--! INVALID_VALUE: expected an array of operations, not an object (at data.genres)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": {"_connect": {"key": {"id": 1}}}}}');
--! INVALID_VALUE: expected an array of operations, not an object (at data.writer)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": [{"_disconnect": {}, "_delete": {}}]}}');
--! INVALID_VALUE: each entry holds exactly one operation, and this has 2 (at data.writer[0])

-- _connect takes key on a to-one and keys on a to-many.
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": [{"_connect": {"keys": [{"id": 1}]}}]}}');
--! INVALID_VALUE: there is no argument "keys" here; did you mean "key"? (at data.writer[0]._connect.keys)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_connect": {"key": {"id": 1}}}]}}');
--! INVALID_VALUE: there is no argument "key" here; did you mean "keys"? (at data.genres[0]._connect.key)
SELECT nested_write('books', 'updateOne',
  '{"key": 1, "data": {"genres": [{"_connect": {"keys": [{"id": 1, "name": "sea"}]}}]}}');
--! INVALID_VALUE: a row of genres is named by a value for id or name (at data.genres[0]._connect.keys[0])

-- A bare id is taken nowhere.
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": 1}}');
--! INVALID_VALUE: expected an array of operations, not 1 (at data.writer)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [1]}}');
--! INVALID_VALUE: expected an operation such as {"_connect": ...}, not 1 (at data.genres[0])
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": [{"_connect": {"key": 1}}]}}');
--! INVALID_VALUE: expected one object, since this is a to-one relation, not 1 (at data.writer[0]._connect.key)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_connect": {"keys": [1]}}]}}');
--! INVALID_VALUE: expected an object, not 1 (at data.genres[0]._connect.keys[0])

-- _create takes one object on a to-one and an array on a to-many.
SELECT nested_write('books', 'createOne', '{"data": {"writer": {"_create": {"data": [{}]}}}}');
--! INVALID_VALUE: expected one object, since this is a to-one relation, not an array (at data.writer._create.data)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_create": {"data": {}}}]}}');
--! INVALID_VALUE: expected an array of objects, since this is a to-many relation, not an object
--   (at data.genres[0]._create.data)

-- _disconnect takes {} on a to-one and a filter on a to-many; _update needs data.
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"writer": [{"_disconnect": {"filter": {}}}]}}');
--! INVALID_VALUE: _disconnect on a to-one relation takes the empty object {} (at data.writer[0]._disconnect)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_disconnect": {}}]}}');
--! INVALID_VALUE: the argument "filter" is missing (at data.genres[0]._disconnect)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_delete": {"filter": null}}]}}');
--! INVALID_VALUE: expected an object, not null (at data.genres[0]._delete.filter)
SELECT nested_write('books', 'updateOne', '{"key": 1, "data": {"genres": [{"_update": {"filter": {}}}]}}');
--! INVALID_VALUE: the argument "data" is missing (at data.genres[0]._update)
