-- A relation without fkField adopts the evident column, gets one of its own, or asks.
CREATE TABLE clerks (id INTEGER PRIMARY KEY);
CREATE TABLE libraries (id INTEGER PRIMARY KEY);
CREATE TEMP VIEW declared AS SELECT value ->> 'relation' AS name, value ->> 'fkField' AS key FROM json_each(relate_schema(), '$.relations');

-- Columns with no foreign key, named after the relation, its inverse or the table in the singular.
CREATE TABLE loans (id INTEGER PRIMARY KEY, library_id INTEGER, checked_by_id INTEGER, IssuerID INTEGER);
SELECT relate_define('{"relations": [{"from": "libraries", "to": "loans", "type": "one-many"},
  {"from": "loans", "to": "libraries", "type": "many-one", "relation": "library"},
  {"from": "loans", "to": "clerks", "type": "many-one", "relation": "checkedBy"},
  {"from": "clerks", "to": "loans", "type": "one-many", "relation": "issued", "inverse": "issuer"}]}');
--> {"applied":[]}
SELECT group_concat(key) FROM declared;
--> library_id,library_id,checked_by_id,IssuerID

-- A tree finds parent_id. The table's own key is no pointer to another row.
CREATE TABLE shelves (shelf_id INTEGER PRIMARY KEY, parent_id INTEGER);
SELECT value FROM json_each(relate_define('{"relations": [{"from": "shelves", "to": "shelves", "type": "htree"}]}'), '$.applied')
WHERE value LIKE 'ALTER%';
--> ALTER TABLE main."shelves" ADD COLUMN "path" TEXT

-- Beside the tree, another name may or may not be another link.
CREATE TABLE rooms (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES rooms);
SELECT relate_define('{"relations": [{"from": "rooms", "to": "rooms", "type": "htree"},
  {"from": "rooms", "to": "rooms", "type": "many-one", "relation": "annex"}]}');
--! SCHEMA_INVALID: rooms.annex and rooms.rooms would share the key parent_id of rooms; name that column, or a new one, in "fkField" (at relations[1])

-- Of several foreign keys the name picks one. With none that fits, the document must say.
CREATE TABLE memos (id INTEGER PRIMARY KEY, sender_id INTEGER REFERENCES clerks, signed_by INTEGER REFERENCES clerks);
SELECT relate_define('{"relations": [{"from": "clerks", "to": "memos", "type": "one-many"}]}');
--! SCHEMA_INVALID: memos may already point to clerks by sender_id or signed_by; name the relation's key, or a new column, in "fkField" (at relations[0])
SELECT relate_define('{"relations": [{"from": "memos", "to": "clerks", "type": "many-one", "relation": "signedBy"},
  {"from": "memos", "to": "clerks", "type": "many-one", "relation": "sender"}]}');
--> {"applied":[]}
SELECT group_concat(key) FROM declared WHERE name IN ('signedBy', 'sender');
--> signed_by,sender_id

-- A column that is named after the table may or may not be the key of a relation with another name.
CREATE TABLE fines (id INTEGER PRIMARY KEY, clerk_id INTEGER);
SELECT relate_define('{"relations": [{"from": "fines", "to": "clerks", "type": "many-one", "relation": "collector"}]}');
--! SCHEMA_INVALID: fines may already point to clerks by clerk_id; ...
SELECT relate_define('{"relations": [{"from": "fines", "to": "clerks", "type": "many-one", "relation": "collector", "fkField": "collectorId"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."fines" ADD COLUMN "collectorId" ...

-- A column with a type beside it may point to other tables too.
CREATE TABLE flags (id INTEGER PRIMARY KEY, target_type TEXT, target_id INTEGER);
SELECT relate_define('{"relations": [{"from": "flags", "to": "clerks", "type": "many-one", "relation": "target"}]}');
--! SCHEMA_INVALID: flags may already point to clerks by target_id; ...
SELECT relate_define('{"relations": [{"from": "flags", "to": ["clerks", "loans"], "type": "many-one", "relation": "target"}]}');
--! SCHEMA_INVALID: flags may already point to clerks by target_id; ...

-- A column whose values are all ids of something else is not taken for its name. One value that fits is enough.
CREATE TABLE patrons (id INTEGER PRIMARY KEY);
CREATE TABLE fees (id INTEGER PRIMARY KEY, patron_id TEXT);
INSERT INTO patrons VALUES (1);
INSERT INTO fees VALUES (1, 'ext_81'), (2, NULL);
SELECT relate_define('{"relations": [{"from": "fees", "to": "patrons", "type": "many-one", "relation": "patron"}]}');
--! SCHEMA_INVALID: fees may already point to patrons by patron_id; ...
SELECT relate_define('{"relations": [{"from": "patrons", "to": "fees", "type": "one-many"}]}');
--! SCHEMA_INVALID: fees may already point to patrons by patron_id; ...
INSERT INTO fees VALUES (3, '1');
SELECT relate_define('{"relations": [{"from": "patrons", "to": "fees", "type": "one-many"}]}');
--> {"applied":[]}

-- A list of a table's own rows finds parent_id too.
CREATE TABLE topics (id INTEGER PRIMARY KEY, parent_id INTEGER);
SELECT relate_define('{"relations": [{"from": "topics", "to": "topics", "type": "one-many", "relation": "subtopics"}]}');
--! SCHEMA_INVALID: topics may already point to topics by parent_id; ...
SELECT relate_define('{"relations": [{"from": "topics", "to": "topics", "type": "one-many", "relation": "children"}]}');
--> {"applied":[]}

-- A table's name may have a prefix that the relation's lacks.
CREATE TABLE desk_notes (id INTEGER PRIMARY KEY, writer_id INTEGER REFERENCES patrons);
SELECT relate_define('{"relations": [{"from": "patrons", "to": "desk_notes", "type": "one-many", "relation": "received"},
  {"from": "patrons", "to": "desk_notes", "type": "one-many", "relation": "notes"}]}') IS NULL;
--> 0
SELECT group_concat(key) FROM declared WHERE name IN ('received', 'notes');
--> patronId,writer_id

-- The only foreign key goes to the relation that is named after it, wherever the document lists that.
CREATE TABLE orders (id INTEGER PRIMARY KEY, buyer_id INTEGER REFERENCES clerks);
SELECT relate_define('{"relations": [{"from": "orders", "to": "clerks", "type": "many-one", "relation": "approver"},
  {"from": "orders", "to": "clerks", "type": "many-one", "relation": "payer"}]}');
--! SCHEMA_INVALID: orders.approver and orders.payer would share the key buyer_id of orders; ...
SELECT relate_define('{"relations": [{"from": "orders", "to": "clerks", "type": "many-one", "relation": "approver"},
  {"from": "orders", "to": "clerks", "type": "many-one", "relation": "buyer"}]}') IS NULL;
--> 0
SELECT group_concat(key) FROM declared WHERE name IN ('approver', 'buyer');
--> approverId,buyer_id

-- A relation that is declared later takes no key from a stored one, but the other direction of a link shares its key.
CREATE TABLE keys (id INTEGER PRIMARY KEY, holder INTEGER REFERENCES clerks);
SELECT relate_define('{"relations": [{"from": "keys", "to": "clerks", "type": "many-one", "relation": "carrier"}]}'),
       relate_define('{"relations": [{"from": "clerks", "to": "keys", "type": "one-many", "relation": "carried"}]}');
--> {"applied":[]}|{"applied":[]}
SELECT relate_define('{"relations": [{"from": "keys", "to": "clerks", "type": "many-one", "relation": "cutter"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."keys" ADD COLUMN "cutterId" ...

-- Lists whose default key would be the same.
CREATE TABLE maps (id INTEGER PRIMARY KEY, clerk_id INTEGER REFERENCES clerks);
SELECT relate_define('{"resources": [{"name": "stamps"}], "relations": [
  {"from": "clerks", "to": "stamps", "type": "one-many", "relation": "inked"},
  {"from": "clerks", "to": "stamps", "type": "one-many", "relation": "dry"},
  {"from": "clerks", "to": "stamps", "type": "one-one", "relation": "seal"},
  {"from": "clerks", "to": "maps", "type": "one-many", "relation": "drawn"},
  {"from": "clerks", "to": "maps", "type": "one-many"}]}') IS NULL;
--> 0
SELECT group_concat(key) FROM declared WHERE name IN ('inked', 'dry', 'seal', 'drawn', 'maps');
--> clerkId,dryClerkId,sealClerkId,clerkId,clerk_id

-- A one-one whose key is on its other end.
CREATE TABLE badges (id INTEGER PRIMARY KEY, wearer INTEGER UNIQUE REFERENCES clerks);
SELECT relate_define('{"relations": [{"from": "badges", "to": "clerks", "type": "one-one", "relation": "owner"}]}');
--! SCHEMA_INVALID: badges already points to clerks by wearer, and a one-one has its key on "to";
--   swap the ends, or name a new column in "fkField" (at relations[0])
SELECT relate_define('{"relations": [{"from": "clerks", "to": "badges", "type": "one-one", "relation": "badge", "inverse": "owner"}]}');
--> {"applied":[]}

-- A tree does not take the key that was made for another relation.
SELECT relate_define('{"relations": [{"from": "clerks", "to": "clerks", "type": "many-one", "relation": "deputy"}]}') IS NULL;
--> 0
SELECT relate_define('{"relations": [{"from": "clerks", "to": "clerks", "type": "htree"}]}');
--! SCHEMA_INVALID: clerks.clerks and clerks.deputy would share the key deputyId of clerks; ...

-- A composite key with no foreign key.
CREATE TABLE bays (floor INTEGER, number INTEGER, PRIMARY KEY (floor, number));
CREATE TABLE carts (id INTEGER PRIMARY KEY, bayFloor INTEGER, bayNumber INTEGER);
SELECT relate_define('{"relations": [{"from": "bays", "to": "carts", "type": "one-many"}]}');
--> {"applied":[]}

-- A relation that a migration broke keeps the columns that are left.
SELECT relate_define(relate_schema());
--> {"applied":[]}
ALTER TABLE shelves RENAME COLUMN path TO trail;
ALTER TABLE shelves ADD COLUMN parentId INTEGER;
SELECT relate_define('{"relations": [{"from": "shelves", "to": "shelves", "type": "htree", "pathField": "trail"}]}') IS NULL;
--> 0
SELECT key FROM declared WHERE name = 'shelves';
--> parent_id
