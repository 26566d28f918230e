-- What the first release stored keeps its meaning, also where the same document would now be read otherwise.
-- include: ../fixtures/format_1_defaults.sql
SELECT id, path FROM htree_descendants('wiki', 1);
--> 2|1/2
SELECT relate_define('{"relations": [
  {"from": "choirs", "to": "singers", "type": "one-many", "relation": "altos"},
  {"from": "choirs", "to": "singers", "type": "one-many", "relation": "tenors"},
  {"from": "choirs", "to": "songs", "type": "many-many"}]}');
--> {"applied":[]}
SELECT nested_read('choirs', 'findMany', '{"select": {"altos": {"select": {"id": true}}, "tenors": {"select": {"id": true}}, "songs": true}}');
--> [{"altos":[{"id":5}],"tenors":[{"id":5}],"songs":[{"id":9}]}]

-- Its tree fires before the user's older triggers, until it is declared again.
INSERT INTO wiki (id, parentId) VALUES (3, 2);
SELECT value FROM json_each(relate_define('{"relations": [{"from": "wiki", "to": "wiki", "type": "htree"}]}'), '$.applied');
--> DROP TRIGGER main."wiki_added"
--> CREATE TRIGGER main."wiki_added" AFTER INSERT ON wiki BEGIN INSERT INTO heard VALUES ('insert ' || new.id); END
--> DROP TRIGGER main."wiki_changed"
--> CREATE TRIGGER main."wiki_changed" AFTER UPDATE ON wiki BEGIN INSERT INTO heard VALUES ('update ' || new.id); END
INSERT INTO wiki (id, parentId) VALUES (4, 3);
SELECT group_concat(what, ', ') FROM heard;
--> update 3, insert 3, insert 4, update 4
SELECT relate_define(relate_schema());
--> {"applied":[]}
