-- Relations of an imported schema, on tables with no foreign keys, as relationMode = "prisma" makes them.
CREATE TABLE Choir (id INTEGER NOT NULL PRIMARY KEY, town TEXT NOT NULL, no INTEGER NOT NULL, UNIQUE (town, no));
CREATE TABLE Singer (id INTEGER NOT NULL PRIMARY KEY, choir INTEGER NOT NULL, town TEXT, no INTEGER, coachId INTEGER);
CREATE TABLE Badge (singerId INTEGER NOT NULL PRIMARY KEY);
CREATE TABLE Fee (id INTEGER NOT NULL PRIMARY KEY, singerId INTEGER);
CREATE TABLE Song (title TEXT NOT NULL PRIMARY KEY);
CREATE TABLE _ChoirToSong (A INTEGER NOT NULL, B TEXT NOT NULL, UNIQUE (A, B));
CREATE TABLE _Medley (A TEXT NOT NULL, B TEXT NOT NULL, UNIQUE (A, B));
CREATE VIEW Size AS SELECT choir AS choirId, count(*) AS singers FROM Singer GROUP BY 1;
SELECT relate_import('prisma', '
datasource db {
  provider     = "sqlite"
  relationMode = "prisma"
}
model Song {
  title  String  @id
  choirs Choir[]
  opens  Song[]  @relation("Medley")
  closes Song[]  @relation("Medley")
}
model Choir {
  id      Int      @id @default(autoincrement())
  town    String
  no      Int
  singers Singer[]
  guests  Singer[] @relation("Visit")
  songs   Song[]
  size    Size?
  @@unique([town, no])
}
model Singer {
  id      Int      @id @default(autoincrement())
  choirId Int      @map("choir")
  choir   Choir    @relation(fields: [choirId], references: [id])
  town    String?
  no      Int?
  host    Choir?   @relation("Visit", fields: [no, town], references: [no, town])
  coachId Int?
  coach   Singer?  @relation("Coach", fields: [coachId], references: [id])
  pupils  Singer[] @relation("Coach") @ignore
  badge   Badge?
  fees    Fee[]
}
model Badge {
  singerId Int    @id
  singer   Singer @relation(fields: [singerId], references: [id], onDelete: Cascade)
}
model Fee {
  id       Int     @id @default(autoincrement())
  singerId Int?    @ignore
  singer   Singer? @relation(fields: [singerId], references: [id], onDelete: Cascade) @ignore
}
view Size {
  choirId Int   @unique
  singers Int
  choir   Choir @relation(fields: [choirId], references: [id])
}');
--> {"applied":[]}

SELECT nested_write('Choir', 'create', '{"data": {"town": "Ely", "no": 1, "songs": {"create": {"title": "b", "opens": {"create": {"title": "a"}}}},
  "singers": {"create": [{"badge": {"create": {}}, "fees": {"create": {}}}, {"coach": {"connect": {"id": 1}}}]}},
  "include": {"_count": true, "size": true}}');
--> {"id":1,"town":"Ely","no":1,"_count":{"songs":1,"singers":2,"guests":0},"size":{"choirId":1,"singers":2}}
SELECT nested_write('Choir', 'create', '{"data": {"town": "Rye", "no": 7, "guests": {"connect": {"id": 2}}}, "select": {"guests": true}}');
--> {"guests":[{"id":2,"choirId":1,"town":"Rye","no":7,"coachId":1}]}

-- Column A is that of the model whose name sorts first, and in a self-relation that of the field whose name does.
SELECT * FROM _ChoirToSong;
--> 1|b
SELECT * FROM _Medley;
--> a|b

-- A view has a key, and an ignored relation field has no name.
SELECT nested_read('Size', 'findUnique', '{"where": {"choirId": 1}, "select": {"choir": {"select": {"town": true}}}}');
--> {"choir":{"town":"Ely"}}
SELECT nested_read('Singer', 'findMany', '{"include": {"pupils": true}}');
--! UNKNOWN_FIELD: ...
SELECT nested_read('Singer', 'findUnique', '{"where": {"id": 1}, "select": {"fees": true, "badge": true}}');
--> {"fees":[{"id":1}],"badge":{"singerId":1}}
SELECT nested_read('Fee', 'findMany', '{"include": {"singer": true}}');
--! UNKNOWN_FIELD: ...

-- By default an update cascades, and a delete is refused by a required key and clears an optional one.
SELECT nested_write('Choir', 'update', '{"where": {"town_no": {"town": "Rye", "no": 7}}, "data": {"no": 8}, "select": {"guests": {"select": {"no": true}}}}');
--> {"guests":[{"no":8}]}
SELECT nested_write('Choir', 'delete', '{"where": {"id": 1}}');
--! REQUIRED_RELATION: ...
SELECT nested_write('Choir', 'deleteMany', '{"where": {"id": 2}}');
--> {"count":1}
SELECT nested_write('Singer', 'deleteMany', '{"where": {"id": 1}}');
--> {"count":1}
SELECT *, (SELECT count(*) FROM Badge), (SELECT count(*) FROM Fee) FROM Singer;
--> 2|1|NULL|NULL|NULL|0|0

-- Join rows follow both of their ends.
SELECT nested_write('Song', 'updateMany', '{"where": {"title": "b"}, "data": {"title": "c"}}');
--> {"count":1}
SELECT nested_write('Song', 'deleteMany', '{"where": {"title": "a"}}');
--> {"count":1}
SELECT *, (SELECT count(*) FROM _Medley) FROM _ChoirToSong;
--> 1|c|0
