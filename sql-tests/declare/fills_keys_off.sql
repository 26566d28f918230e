PRAGMA foreign_keys = OFF;
-- include: ../fixtures/fills.sql
