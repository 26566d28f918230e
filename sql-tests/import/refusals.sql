-- Where Prisma follows `Restrict` itself, it reports a required relation; where SQLite does, a foreign key.
CREATE TABLE Shelf (id INTEGER NOT NULL PRIMARY KEY);
CREATE TABLE Jar (id INTEGER NOT NULL PRIMARY KEY, shelfId INTEGER NOT NULL);
CREATE TABLE Tin (id INTEGER NOT NULL PRIMARY KEY, shelfId INTEGER NOT NULL REFERENCES Shelf ON DELETE RESTRICT);
SELECT relate_import('prisma', '
model Shelf {
  id   Int @id @default(autoincrement())
  jars Jar[]
  tins Tin[]
}
model Jar {
  id      Int   @id
  shelfId Int
  shelf   Shelf @relation(fields: [shelfId], references: [id], onUpdate: Restrict)
}
model Tin {
  id      Int   @id
  shelfId Int
  shelf   Shelf @relation(fields: [shelfId], references: [id])
}');
--> {"applied":[]}
INSERT INTO Shelf VALUES (1), (2);
INSERT INTO Jar VALUES (1, 1);
INSERT INTO Tin VALUES (1, 2);

SELECT nested_write('Shelf', 'delete', '{"where": {"id": 1}}');
--! REQUIRED_RELATION: Jar.shelfId still points to the row of Shelf with id 1 (at where)
SELECT nested_write('Shelf', 'updateMany', '{"where": {"id": 1}, "data": {"id": 5}}');
--! REQUIRED_RELATION: ...
SELECT nested_write('Shelf', 'delete', '{"where": {"id": 2}}');
--! CONSTRAINT: ...
SELECT nested_write('Jar', 'create', '{"data": {"id": 2, "shelfId": 9}}');
--! CONSTRAINT: ...

-- `create` needs `data` only if a field does.
SELECT nested_write('Shelf', 'create', '{"include": {"jars": true}}');
--> {"id":3,"jars":[]}
SELECT nested_write('Jar', 'create', '{}');
--! CONSTRAINT: ...
SELECT nested_write('Shelf', 'create', '{"data": null}');
--! INVALID_VALUE: ...
SELECT group_concat(id), (SELECT count(*) FROM Jar) FROM Shelf;
--> 1,2,3|1

SELECT relate_import('prisma', 'view Stock { jars Int }');
--! SCHEMA_INVALID: Stock needs the view "Stock", which the database does not have; Prisma Migrate makes no views, so create it first (at line 1, column 6)
