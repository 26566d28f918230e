-- A migration that rebuilds a table drops the tree's triggers.
CREATE TABLE teams (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES teams, name TEXT);
CREATE TABLE desks (id INTEGER PRIMARY KEY, team_id INTEGER REFERENCES teams);
INSERT INTO teams VALUES (1, NULL, 'sales'), (2, 1, 'export'), (3, NULL, 'legal');
INSERT INTO desks VALUES (1, 2);
SELECT relate_define('{"relations": [{"from": "teams", "to": "teams", "type": "htree", "relation": "units"}]}');
--> {"applied":[...]}
SELECT nested_read('teams', 'count', '{"where": {"ancestors": {"some": {"id": 1}}}}');
--> 1
PRAGMA foreign_keys = OFF;
CREATE TABLE copy (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES teams, name TEXT, path TEXT UNIQUE);
INSERT INTO copy SELECT * FROM teams;
DROP TABLE teams;
ALTER TABLE copy RENAME TO teams;
UPDATE teams SET parent_id = 3 WHERE id = 2;

-- Whatever needs the paths fails, also a request that ran before.
SELECT nested_read('teams', 'count', '{"where": {"ancestors": {"some": {"id": 1}}}}');
--! SCHEMA_INVALID: the paths of the tree teams may be stale: its trigger "relate_tree_teams_insert" is missing;
--   relate_define(relate_schema()) restores the triggers and the paths (at where.ancestors)
SELECT nested_write('desks', 'deleteMany', '{"where": {"team": {"ancestors": {"some": {"id": 1}}}}}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_write('teams', 'deleteMany', '{"where": {"path": {"startsWith": "1/"}}}');
--! SCHEMA_INVALID: the paths ... (at where.path)
SELECT nested_write('teams', 'delete', '{"where": {"path": "1/2"}}');
--! SCHEMA_INVALID: the paths ... (at where.path)
SELECT nested_read('teams', 'findMany', '{"include": {"descendants": true}}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('teams', 'findMany', '{"select": {"_count": {"select": {"descendants": true}}}}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('teams', 'findMany', '{"orderBy": {"descendants": {"_count": "desc"}}}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('{"resource": "teams", "select": ["parent.*"]}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('{"resource": "teams", "select": ["units.**"]}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('{"resource": "teams", "filters": {"ancestors": {"$any": {"id": 1}}}}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_write('teams', 'updateMany', '{"where": {"ancestors": {"id": 1}}, "data": {"name": "x"}}', '{"dialect": "datrix"}');
--! SCHEMA_INVALID: the paths ...
SELECT nested_read('teams', 'readMany', '{"fields": ["descendants.id"]}', '{"dialect": "monospace"}');
--! SCHEMA_INVALID: the paths ...
SELECT * FROM htree_descendants('teams', 1);
--! SCHEMA_INVALID: the paths ...
SELECT * FROM htree_ancestors('teams', 2);
--! SCHEMA_INVALID: the paths ...
SELECT htree_move('teams', 3, 2);
--! SCHEMA_INVALID: the paths ...

-- What follows the parent ids goes on working.
SELECT nested_write('teams', 'update', '{"where": 2, "data": {"units": {"create": {"id": 4}}},
  "select": {"parent": {"select": {"id": true}}, "children": {"recursive": true, "select": {"id": true}}, "_count": true}}');
--> {"parent":{"id":3},"children":[{"id":4,"children":[]}],"_count":{"units":1}}
SELECT * FROM htree_check('teams') ORDER BY id;
--> 2|wrong_path
--> 4|wrong_path

-- Right paths would not stay right without the triggers.
SELECT htree_rebuild('teams');
--> 2
SELECT * FROM htree_descendants('teams', 3);
--! SCHEMA_INVALID: the paths ...
SELECT relate_define(relate_schema());
--> {"applied":[...]}
SELECT path FROM htree_descendants('teams', 3);
--> 3/2
--> 3/2/4

-- One trigger that is dropped or altered is enough, until a rollback brings it back.
BEGIN;
DROP TRIGGER relate_tree_teams_adopt;
SELECT * FROM htree_descendants('teams', 3);
--! SCHEMA_INVALID: ... "relate_tree_teams_adopt" is missing; ...
CREATE TRIGGER relate_tree_teams_adopt AFTER INSERT ON teams BEGIN SELECT 1; END;
SELECT * FROM htree_descendants('teams', 3);
--! SCHEMA_INVALID: ... "relate_tree_teams_adopt" was altered; ...
ROLLBACK;
SELECT count(*) FROM htree_descendants('teams', 3);
--> 2

-- Renaming the id, or a column and back, leaves the triggers sound.
ALTER TABLE teams RENAME COLUMN id TO number;
ALTER TABLE teams RENAME COLUMN path TO trail;
ALTER TABLE teams RENAME COLUMN trail TO PATH;
SELECT count(*) FROM htree_descendants('teams', 3);
--> 2
ALTER TABLE teams RENAME COLUMN number TO id;

-- The triggers go with a table that is renamed out of the way. This migration also leaves out the path.
PRAGMA legacy_alter_table = ON;
ALTER TABLE teams RENAME TO old_teams;
PRAGMA legacy_alter_table = OFF;
CREATE TABLE teams (id INTEGER PRIMARY KEY, parent_id INTEGER REFERENCES teams, name TEXT);
INSERT INTO teams SELECT id, parent_id, name FROM old_teams;
SELECT nested_read('teams', 'findMany', '{"include": {"ancestors": true}}');
--! SCHEMA_INVALID: the declared relation teams.ancestors no longer fits: teams has no column "path"; ...
SELECT nested_read('{"resource": "teams", "select": ["children.**"]}');
--! SCHEMA_INVALID: ... teams has no column "path"; ...
SELECT htree_move('teams', 4, NULL);
--! SCHEMA_INVALID: ... teams has no column "path"; ...
SELECT relate('teams', 1, '{"units": 4}');
--> 1
SELECT nested_read('teams', 'findUnique', '{"where": 4, "select": {"parent": {"select": {"name": true}}}}');
--> {"parent":{"name":"sales"}}
SELECT relate_define('{"relations": [{"from": "teams", "to": "teams", "type": "htree", "relation": "units"}]}');
--> {"applied":[...]}
SELECT id, path FROM htree_descendants('teams', 1);
--> 4|1/4
SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = 'old_teams';
--> 0
