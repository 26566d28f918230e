-- needs: shell
CREATE TABLE towns (id INTEGER PRIMARY KEY, name TEXT);

-- A request as Notepad saves it: a byte-order mark, CRLF, and a comment.
SELECT writefile('request.json', x'efbbbf' || '// a new town' || char(13, 10)
  || '{"model": "towns", "operation": "create", "data": {"name": "Köln"},}' || char(13, 10)) > 0;
--> 1
SELECT nested_write(readfile('request.json'));
--> {"id":1,"name":"Köln"}

-- {} as PowerShell saves it, in UTF-16.
SELECT writefile('args.json', x'fffe7b007d000d000a00');
--> 10
SELECT nested_read('towns', 'count', readfile('args.json'));
--> 1

-- A file that is missing, or empty, is named as such.
SELECT relate_define(readfile('missing.json'));
--! INVALID_VALUE: ...readfile() gives NULL for a file that it cannot read...
SELECT writefile('empty.json', '');
--> 0
SELECT relate_define(readfile('empty.json'));
--! INVALID_JSON: the document is empty...
