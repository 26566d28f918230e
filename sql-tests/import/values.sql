-- Types and defaults of an imported schema, and the format in which it writes dates.
CREATE TABLE Lot (id INTEGER NOT NULL PRIMARY KEY DEFAULT 0, name TEXT DEFAULT 'stale', big BIGINT, ratio REAL, price DECIMAL, sold BOOLEAN,
                  due DATETIME DEFAULT '2030-01-01 00:00:00 +00:00', tags JSONB DEFAULT [], seal BLOB, grade TEXT, serial INTEGER DEFAULT (6 * 7), later TEXT);
SELECT relate_import('prisma', '
model Lot {
  id     Int       @id @default(0)
  name   String?   @default("")
  big    BigInt?   @default(-9007199254740993)
  ratio  Float?    @default(0.5)
  price  Decimal?  @default("1.50")
  sold   Boolean?  @default(false)
  due    DateTime? @default("2030-01-01T02:00:00+02:00")
  tags   Json?     @default("[]")
  seal   Bytes?    @default("AP8=")
  grade  Grade?    @default(FINE)
  serial Int?      @default(dbgenerated("6 * 7"))
}
enum Grade {
  FINE @map("f")
}');
--> {"applied":[]}

-- The schema's defaults go before the table's, as they do in Prisma Client. A column that it does not list is hidden.
SELECT nested_write('Lot', 'create', '{"data": {}}');
--> {"id":0,"name":"","big":-9007199254740993,"ratio":0.5,"price":"1.5","sold":false,"due":"2030-01-01T00:00:00.000Z","tags":[],
--   "seal":"AP8=","grade":"FINE","serial":42}
SELECT price, sold, due, tags, hex(seal), grade FROM Lot;
--> 1.5|0|2030-01-01T00:00:00.000+00:00|[]|00FF|f
SELECT relate_import('prisma', 'model Lot {
  id  Int       @id
  due DateTime? @default("soon")
}');
--! SCHEMA_INVALID: Lot.due: ... (at line 3, column 3)

-- Each column keeps the format of Prisma's newest row in it. One that has none follows the others.
CREATE TABLE Bid (id INTEGER PRIMARY KEY, old DATETIME, small DATETIME, upgraded DATETIME, bySql DATETIME, unused DATETIME);
INSERT INTO Bid VALUES (1, 1700000000000, 5000, 1700000000000, '2024-01-01 10:00:00', NULL),
                       (2, '2024-01-01 10:00:00', NULL, '2024-01-01T10:00:00.000+00:00', NULL, NULL);
CREATE TEMP TABLE bids AS SELECT 'model Bid {
  id       Int       @id @default(autoincrement())
  old      DateTime? @default(now())
  small    DateTime? @default(now())
  upgraded DateTime? @default(now())
  bySql    DateTime? @default(now())
  unused   DateTime? @updatedAt
}' AS text;
SELECT relate_import('prisma', text) FROM bids;
--> {"applied":[]}
SELECT nested_write('Bid', 'createMany', '{"data": {}}', '{"now": 1001}');
--> {"count":1}
SELECT * FROM Bid WHERE id = 3;
--> 3|1001|1001|1970-01-01T00:00:01.001+00:00|1001|1001
SELECT nested_read('Bid', 'findMany', '{"where": {"upgraded": {"gt": "2023-01-01"}, "old": {"gt": "2023-01-01"}}, "select": {"old": true, "small": true, "upgraded": true}}');
--> [{"old":"2023-11-14T22:13:20.000Z","small":"1970-01-01T00:00:05.000Z","upgraded":"2023-11-14T22:13:20.000Z"},
--   {"old":"2024-01-01T10:00:00.000Z","small":null,"upgraded":"2024-01-01T10:00:00.000Z"}]

SELECT relate_import('prisma', text, '{"timestampFormat": "unixepoch-ms"}') FROM bids;
--> {"applied":[]}
SELECT nested_write('Bid', 'createMany', '{"data": {}}', '{"now": 1002}');
--> {"count":1}
SELECT * FROM Bid WHERE id = 4;
--> 4|1002|1002|1002|1002|1002
