-- relate_diagram() draws the models and relations for Mermaid.
CREATE TEMP VIEW diagram AS
SELECT value AS line FROM json_each('[' || replace(json_quote(relate_diagram()), '\n', '","') || ']');

SELECT relate_diagram();
--> erDiagram

CREATE TABLE kilns (id INTEGER PRIMARY KEY, name TEXT UNIQUE, code TEXT);
CREATE TABLE pots (id INTEGER PRIMARY KEY, kiln_id INTEGER NOT NULL REFERENCES kilns, fired DATETIME);
CREATE TABLE lids (id INTEGER PRIMARY KEY, pot_id INTEGER UNIQUE REFERENCES pots);
CREATE TABLE glazes (id INTEGER PRIMARY KEY);
CREATE TABLE coats (pot_id INTEGER REFERENCES pots, glaze_id INTEGER REFERENCES glazes, PRIMARY KEY (pot_id, glaze_id));

-- The two directions of a relation share one line.
SELECT trim(line) FROM diagram WHERE line LIKE '%--%' ORDER BY 1;
--> "glazes" ||--o{ "coats" : "coats / glaze"
--> "glazes" }o--o{ "pots" : "pots / glazes"
--> "kilns" ||--o{ "pots" : "pots / kiln"
--> "pots" |o--o| "lids" : "lids / pot"
--> "pots" ||--o{ "coats" : "coats / pot"

-- It has public names, and nothing that is hidden.
SELECT relate_define('{"resources": [
  {"name": "Oven", "table": "kilns", "fields": [{"name": "code", "hidden": true}, {"name": "label", "column": "name"}]},
  {"name": "glazes", "hidden": true, "fields": []}, {"name": "coats", "hidden": true, "fields": []},
  {"name": "lids", "hidden": true, "fields": []}]}', '{"scope": "connection"}');
--> {"applied":[]}
SELECT trim(line) FROM diagram;
--> erDiagram
--> "Oven" {
--> integer id PK
--> string label UK
--> }
--> "pots" {
--> integer id PK
--> integer kiln_id FK
--> date fired
--> }
--> "Oven" ||--o{ "pots" : "pots / kiln"

-- A name that Mermaid would misread gets entity codes, and a field's true name stands beside it.
CREATE TABLE "50% ""off"" direction TB" (pk TEXT, "2nd try" TEXT, "größe" TEXT, "a~b" TEXT);
SELECT trim(line) FROM diagram LIMIT 5 OFFSET 1;
--> "50#37; #34;off#34; directio#110; TB" {
--> string _pk "pk"
--> string _2nd_try "2nd try"
--> string größe
--> string a_b "a#126;b"

-- A unique column of a join table allows one link for each row at that end.
CREATE TABLE shelves (id INTEGER PRIMARY KEY);
CREATE TABLE vases (id INTEGER PRIMARY KEY);
CREATE TABLE spots (shelf_id INTEGER REFERENCES shelves, vase_id INTEGER UNIQUE REFERENCES vases,
                    PRIMARY KEY (shelf_id, vase_id));
SELECT trim(line) FROM diagram WHERE line LIKE '%"shelves"%"vases"%' OR line LIKE '% vase_id %';
--> integer vase_id PK, FK, UK
--> "shelves" |o--o{ "vases" : "vases / shelves"
