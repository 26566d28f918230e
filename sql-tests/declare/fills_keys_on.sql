PRAGMA foreign_keys = ON;
-- include: ../fixtures/fills.sql
