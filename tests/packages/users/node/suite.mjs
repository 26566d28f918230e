// Runs tests on the driver that $DRIVER names. Node, Bun and Deno share no test runner.
import { mkdtempSync, readFileSync } from 'node:fs';
import process from 'node:process';
import { load } from 'sqlite-relate';

export const driver = process.env.DRIVER;
const exported = await import(driver);
const Database = exported.DatabaseSync ?? exported.Database ?? exported.default;

export const connect = (file) =>
  driver === 'node:sqlite' ? new Database(file, { allowExtension: true }) : new Database(file);

/** Calls `body` with a new database that has the tables of `schema`, and with the name of its file. */
export function test(name, body, schema = 'schema.sql') {
  const file = `${mkdtempSync('db-')}/test.db`;
  const db = connect(file);
  try {
    load(db);
    db.exec(`PRAGMA synchronous = OFF; ${readFileSync(schema, 'utf8')}`);
    body(db, file);
    console.log(`ok: ${name}`);
  } catch (error) {
    console.log(`FAILED on ${driver}: ${name}\n`, error);
    process.exitCode = 1;
  } finally {
    db.close();
  }
}

/** The first column of each row, as the driver itself reads it. */
export const stored = (db, sql) =>
  db
    .prepare(sql)
    .all()
    .map((row) => Object.values(row)[0]);
