-- Schemas as editors save them, and the document that they become.
CREATE TABLE "tide log" (id TEXT PRIMARY KEY, "höhe" REAL, note TEXT, shape BLOB, port TEXT, day INTEGER, UNIQUE (port, day));
CREATE TABLE Port (code TEXT NOT NULL UNIQUE, kind TEXT);
CREATE TABLE scratch (x);

-- Two files, each with a byte order mark and CRLF, joined with nothing between them.
CREATE TABLE file AS SELECT replace(char(65279) || 'datasource db {
	provider = "sqlite"
	url      = env("DATABASE_URL") // }
}
generator client {
  provider        = "prisma-client"
  previewFeatures = ["views",
                     "relationJoins",]
}
/* model Gone { id Int @id } */
/// A reading.
model Tide{
  id     String @id(map: "pk") @default(value: uuid(7)) @db.VarChar(36)
  höhe   Float  @default(-1.5)
  note   String @default("a \"b\" \\ \u00e9 // c\n")
  shape  Unsupported("geometry")? @default(dbgenerated("x''00''"))
  gone   Int?   @ignore
  code   String @map(name: "port")
  day    Int
  port   Port   @relation(
    fields: [code], // the port''s own code
    references: code,
    onDelete: Cascade,
  )

  @@unique([code(sort: Desc), day], name: "reading", map: "tide_key")
  @@unique([note], where: { day: { not: null } })
  @@index(fields: [day])
  @@map("tide log")
}' || char(65279) || 'model Port {
  code  String @unique
  kind  Kind?
  tides Tide[]
}
model scratch {
  x Unsupported("")
  @@ignore
}
enum Kind {
  SEA @map("sea")
  RIVER
}', char(10), char(13, 10)) AS text;

SELECT relate_import('prisma', text) FROM file;
--> {"applied":[]}
SELECT json_remove(value, '$.required', '$.nullable', '$.unique') FROM json_each(relate_schema(), '$.resources[0].fields');
--> {"name":"id","column":"id","type":"string","generate":"uuid7"}
--> {"name":"höhe","column":"höhe","type":"number","default":-1.5}
--> {"name":"note","column":"note","type":"string","default":"a \"b\" \\ é // c\n"}
--> {"name":"shape","column":"shape","hidden":true}
--> {"name":"code","column":"port","type":"string"}
--> {"name":"day","column":"day","type":"integer"}
SELECT json_remove(value, '$.fields', '$.indices', '$.capabilities') FROM json_each(relate_schema(), '$.resources');
--> {"name":"Tide","table":"tide log","closed":true,"unique":{"reading":["code","day"]}}
--> {"name":"Port","table":"Port","closed":true,"key":"code"}
--> {"name":"scratch","table":"scratch","hidden":true}
SELECT relate_schema() -> 'relations';
--> [{"from":"Tide","to":"Port","type":"many-one","relation":"port","inverse":"tides","cache":false,"fkField":"code",
--   "references":"code","onDelete":"cascade","onUpdate":"cascade"}]

-- It stores nothing, unless it is asked to. A blob is read as the text is, and a second import changes nothing.
CREATE TEMP TABLE first AS SELECT relate_schema() AS document;
SELECT relate_import('prisma', CAST(text AS BLOB)) FROM file;
--> {"applied":[]}
SELECT document = relate_schema(), relate_schema('{"scope": "database"}') FROM first;
--> 1|{"resources":[],"relations":[]}
SELECT json_valid(relate_import('prisma', text, '{"scope": "database"}')) FROM file;
--> 1
SELECT json_array_length(relate_schema('{"scope": "database"}'), '$.resources');
--> 3
