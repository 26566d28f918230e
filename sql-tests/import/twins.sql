-- Two relation fields of a model may differ only in case, as where `prisma format` has added one.
CREATE TABLE Port (id INTEGER NOT NULL PRIMARY KEY);
CREATE TABLE Ship (id INTEGER NOT NULL PRIMARY KEY, home INTEGER REFERENCES Port, goal INTEGER REFERENCES Port);
CREATE TABLE source AS SELECT '
model Port {
  id   Int    @id
  ship Ship[] @relation("home")
  Ship Ship[]
}
model Ship {
  id   Int   @id
  home Int?
  goal Int?
  port Port? @relation("home", fields: [home], references: [id])
  Port Port? @relation(fields: [goal], references: [id])
}' AS text;
SELECT relate_import('prisma', text, '{"scope": "database"}') IS NOT NULL FROM source;
--> 1
SELECT nested_write('Ship', 'create', '{"data": {"Port": {"create": {"id": 2}}, "port": {"create": {"id": 1}}},
  "include": {"port": true, "Port": true}}');
--> {"id":1,"home":1,"goal":2,"port":{"id":1},"Port":{"id":2}}

-- A second import replaces each by its own.
SELECT relate_import('prisma', text, '{"scope": "database"}') IS NOT NULL FROM source;
--> 1
SELECT nested_read('Port', 'findMany', '{"include": {"_count": true}}');
--> [{"id":1,"_count":{"ship":1,"Ship":0}},{"id":2,"_count":{"ship":0,"Ship":1}}]
SELECT nested_read('Port', 'findMany', '{"where": {"Ship": {"some": {}}, "ship": {"none": {}}}}');
--> [{"id":2}]

-- The exact spelling decides which one goes.
SELECT relate_undefine('Ship', 'Port') IS NOT NULL;
--> 1
SELECT nested_read('Port', 'findFirst', '{"include": {"_count": true}}');
--> {"id":1,"_count":{"ship":1}}
