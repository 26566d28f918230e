-- A schema with a mistake, or one that does not fit the tables, is refused with its line and column.
CREATE TABLE Boat (id INTEGER PRIMARY KEY, name TEXT, built DATETIME, dock INTEGER);
CREATE TABLE Dock (id INTEGER PRIMARY KEY, code TEXT);
-- `field` goes on line 3, in a model that is right without it.
CREATE TABLE around AS SELECT 'model Boat {' || char(13, 10) || '  id Int @id' || char(13, 10) || '  ' AS head, char(10) || '}' AS tail;

SELECT relate_import('drizzle', '');
--! INVALID_VALUE: there is no format "drizzle"; the only one is prisma
SELECT relate_import('prisma', NULL);
--! INVALID_VALUE: the schema must be the text of schema.prisma, not null (readfile() gives NULL ...)
SELECT relate_import('prisma', 'model Boat { id Int @id }', '{"timestampFormat": "julian"}');
--! INVALID_VALUE: expected "iso8601" or "unixepoch-ms", not "julian" (at options.timestampFormat)
SELECT relate_import('prisma', 'model Boat { id Int @id }', '{"now": 1}');
--! INVALID_VALUE: there is no option "now"; the options are scope and timestampFormat (at options.now)
SELECT relate_import('prisma', '// nothing');
--! SCHEMA_INVALID: the schema has no model; ...

-- Syntax.
SELECT relate_import('prisma', 'prisma/schema.prisma');
--! SCHEMA_INVALID: expected model, view, enum, datasource or generator, not "prisma" (at line 1, column 1)
SELECT relate_import('prisma', head) FROM around;
--! SCHEMA_INVALID: model Boat has no closing } (at line 1, column 7)
SELECT relate_import('prisma', head || 'name' || tail) FROM around;
--! SCHEMA_INVALID: the field "name" has no type (at line 3, column 3)
SELECT relate_import('prisma', head || 'name String unique' || tail) FROM around;
--! SCHEMA_INVALID: expected an attribute or the end of the line, not "unique" (at line 3, column 15)
SELECT relate_import('prisma', head || 'name String @default("é) ' || tail) FROM around;
--! SCHEMA_INVALID: this string has no closing quote on its line (at line 3, column 24)
SELECT relate_import('prisma', head || 'name String @default("é" "b")' || tail) FROM around;
--! SCHEMA_INVALID: expected "," or ")", not the string "b" (at line 3, column 28)
SELECT relate_import('prisma', head || 'name String @default("C:\dir")' || tail) FROM around;
--! SCHEMA_INVALID: this string has an invalid escape; write a backslash as \\ (at line 3, column 24)
SELECT relate_import('prisma', head || '/* name String' || tail) FROM around;
--! SCHEMA_INVALID: this comment has no closing */ (at line 3, column 3)
SELECT relate_import('prisma', CAST(head || 'na' || CAST(x'ff' AS TEXT) AS BLOB)) FROM around;
--! SCHEMA_INVALID: the schema must be UTF-8 text (at line 3, column 5)
SELECT relate_import('prisma', head || '@@id(' || replace(hex(zeroblob(50000)), '0', '[')) FROM around;
--! SCHEMA_INVALID: values nest more than 16 levels deep (at line 3, column 24)

-- Meaning.
SELECT relate_import('prisma', head || 'name Strng' || tail) FROM around;
--! SCHEMA_INVALID: the type "Strng" of Boat.name is no scalar type, enum or model; did you mean "String"? (at line 3, column 8)
SELECT relate_import('prisma', head || 'id String' || tail) FROM around;
--! SCHEMA_INVALID: "id" is defined twice (at line 3, column 3)
SELECT relate_import('prisma', head || 'name String[]' || tail) FROM around;
--! SCHEMA_INVALID: Boat.name is a list of scalars, which SQLite cannot store (at line 3, column 8)
SELECT relate_import('prisma', head || 'name String @uniqe' || tail) FROM around;
--! SCHEMA_INVALID: there is no attribute "uniqe" here; did you mean "unique"? (at line 3, column 15)
SELECT relate_import('prisma', head || 'name String @map(nam: "x")' || tail) FROM around;
--! SCHEMA_INVALID: "map" has no argument "nam"; did you mean "name"? (at line 3, column 20)
SELECT relate_import('prisma', head || 'name String @id' || tail) FROM around;
--! SCHEMA_INVALID: Boat has an id already; ... (at line 3, column 15)
SELECT relate_import('prisma', head || '@@unique([id, nme])' || tail) FROM around;
--! SCHEMA_INVALID: Boat has no scalar field "nme"... (at line 3, column 17)
SELECT relate_import('prisma', head || 'name String @default(uuid(5))' || tail) FROM around;
--! SCHEMA_INVALID: expected autoincrement(), ... not uuid(...) (at line 3, column 24)
SELECT relate_import('prisma', head || 'name String @default(nanoid(1))' || tail) FROM around;
--! SCHEMA_INVALID: expected a length from 2 to 255, not 1 (at line 3, column 31)
SELECT relate_import('prisma', head || 'name String @default(now())' || tail) FROM around;
--! SCHEMA_INVALID: now() is for a field of type DateTime (at line 3, column 24)
SELECT relate_import('prisma', head || 'dock Int @default(1.5)' || tail) FROM around;
--! SCHEMA_INVALID: expected a whole number of 64 bits, not 1.5 (at line 3, column 21)
SELECT relate_import('prisma', head || 'name Rig @default(YAWL)' || tail || 'enum Rig { SLOOP }') FROM around;
--! SCHEMA_INVALID: expected a value of Rig, not YAWL (at line 3, column 21)
SELECT relate_import('prisma', head || 'name String @updatedAt' || tail) FROM around;
--! SCHEMA_INVALID: @updatedAt is for a field of type DateTime (at line 3, column 15)

-- Relations.
SELECT relate_import('prisma', head || 'home Dock' || tail || 'model Dock { id Int @id }') FROM around;
--! SCHEMA_INVALID: Boat.home has no opposite field in Dock (at line 3, column 3)
UPDATE around SET tail = tail || 'model Dock { id Int @id' || char(10) || 'code String' || char(10) || 'boats Boat[] }';
SELECT relate_import('prisma', head || 'home Dock' || tail) FROM around;
--! SCHEMA_INVALID: Boat.home needs @relation(fields: [...], references: [...]) (at line 3, column 3)
SELECT relate_import('prisma', head || 'home Dock' || char(10) || 'away Dock' || tail) FROM around;
--! SCHEMA_INVALID: Dock.boats is ambiguous; give each relation between the two models a name, ... (at line 7, column 1)
SELECT relate_import('prisma', head || 'home Dock @relation(fields: [id], references: [id, code])' || tail) FROM around;
--! SCHEMA_INVALID: "fields" and "references" must list as many fields as each other (at line 3, column 49)
SELECT relate_import('prisma', head || 'home Dock @relation(fields: [id], references: [id], onDelete: Drop)' || tail) FROM around;
--! SCHEMA_INVALID: expected one of Cascade, Restrict, NoAction, SetNull, SetDefault, not Drop (at line 3, column 65)

-- The tables.
SELECT relate_import('prisma', head || 'docks Dock[]' || tail) FROM around;
--! SCHEMA_INVALID: Boat.docks needs the table or view "_BoatToDock", which the database does not have;
--   migrate the database first (at line 3, column 3)
UPDATE around SET tail = char(10) || '}';
SELECT relate_import('prisma', head || '@@map("ships")' || tail) FROM around;
--! SCHEMA_INVALID: Boat needs the table or view "ships", ... (at line 1, column 7)
SELECT relate_import('prisma', head || 'title String @map("nam")' || tail) FROM around;
--! SCHEMA_INVALID: Boat.title needs the column "nam", which "Boat" does not have; did you mean "name"? (at line 3, column 3)
SELECT relate_import('prisma', head || 'name String @unique' || tail) FROM around;
--! SCHEMA_INVALID: Boat.name is a key, but "Boat" has no unique index on (name); migrate the database first (at line 3, column 15)

-- What relate_define refuses gets its place in the schema too.
SELECT relate_import('prisma', head || 'other Int @map("id")' || tail) FROM around;
--! SCHEMA_INVALID: Boat.other: ... (at line 3, column 3)

-- None of them has declared anything.
SELECT relate_schema();
--> {"resources":[],"relations":[]}
