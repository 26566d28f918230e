PRAGMA foreign_keys = OFF;
-- include: ../fixtures/moves.sql
-- include: ../fixtures/tenants.sql
-- include: ../fixtures/reordering.sql
-- include: ../fixtures/dangling.sql

SELECT count(*) FROM pragma_foreign_key_check;
--> 0
