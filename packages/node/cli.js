#!/usr/bin/env node
// The command `sqlite-relate`.
'use strict';

const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { all } = require('./driver');
const { typesOf } = require('./generate');
const { load, relateDefine, relateImport } = require('./index');
const { call } = require('./sql');

const USAGE = `Usage: sqlite-relate types   [DATABASE] [SCHEMA...] [--out FILE] [--bigint]
       sqlite-relate diagram [DATABASE] [SCHEMA...] [--out FILE]

  types      Writes TypeScript types for client<Models>(db).
  diagram    Writes the models and relations as a Mermaid diagram.

  DATABASE   A SQLite file. It is only read.
  SCHEMA     A .prisma file, or a declaration in a .json file. With no DATABASE, a .prisma file's
             own url or DATABASE_URL names one, and a declaration's tables are made in memory.
  -o, --out  The file to write, in place of standard output.
  --bigint   Types every integer as number | bigint.`;

/** @type {Record<string, (exported: any, file: string, readOnly: boolean) => any>} */
const DRIVERS = {
  'better-sqlite3': (Database, file, readonly) => new Database(file, { readonly }),
  'bun:sqlite': ({ Database }, file, readonly) => new Database(file, readonly ? { readonly } : undefined),
  'node:sqlite': ({ DatabaseSync }, file, readOnly) => new DatabaseSync(file, { readOnly, allowExtension: true }),
  libsql: (Database, file) => new Database(file),
};

/**
 * Opens `file` with the first driver that the project in the working folder has, or in memory for null.
 * @param {string | null} file
 */
function connect(file) {
  if (file !== null && !fs.existsSync(file)) throw new Error(`there is no database ${file}`);
  const fromProject = createRequire(path.resolve('package.json'));
  const failures = [];
  for (const [name, open] of Object.entries(DRIVERS)) {
    try {
      const db = open(fromProject(name), file === null ? ':memory:' : path.resolve(file), file !== null);
      load(db);
      return db;
    } catch (error) {
      failures.push(`\n  ${name}: ${messageOf(error).split('\n')[0]}`);
    }
  }
  throw new Error(
    `no driver could open ${file ?? 'a database'}; install better-sqlite3, or use Node 22.16 or later${failures.join('')}`,
  );
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * The database that a schema.prisma names. A relative `url` starts at the schema's folder, as it does in Prisma.
 * @param {string} schema
 */
function databaseOf(schema) {
  const [, url, variable] = /^\s*url\s*=\s*(?:"([^"]*)"|env\("([^"]*)"\))/m.exec(fs.readFileSync(schema, 'utf8')) ?? [];
  const file = /^file:([^?]+)/.exec(url ?? process.env[variable ?? 'DATABASE_URL'] ?? '')?.[1];
  if (!file)
    throw new Error(`${schema} names no database file; give one too, as in: sqlite-relate types app.db ${schema}`);
  return path.resolve((url ?? variable) ? path.dirname(schema) : '.', file);
}

/**
 * A connection on which the schemas among `files` are declared.
 * @param {string[]} files
 */
function openModels(files) {
  const isPrisma = (/** @type {string} */ file) => file.endsWith('.prisma');
  const schemas = files.filter((file) => isPrisma(file) || /\.jsonc?$/.test(file));
  const databases = files.filter((file) => !schemas.includes(file));
  if (databases.length > 1) throw new Error(`give one database, not ${databases.join(' and ')}`);
  const prisma = schemas.filter(isPrisma);
  const file = databases[0] ?? (prisma.length > 0 ? databaseOf(prisma[0]) : null);
  const db = connect(file);
  const read = (/** @type {string} */ schema) => fs.readFileSync(schema, 'utf8');
  const declare = (/** @type {string} */ source, /** @type {() => unknown} */ work) => {
    try {
      work();
    } catch (error) {
      throw new Error(`${source}: ${messageOf(error)}`, { cause: error });
    }
  };
  // The models of one Prisma file may point to those of another.
  if (prisma.length > 0) declare(prisma.join(', '), () => relateImport(db, 'prisma', prisma.map(read).join('\n')));
  for (const schema of schemas.filter((name) => !isPrisma(name))) {
    declare(schema, () => relateDefine(db, read(schema), { scope: file === null ? 'database' : 'connection' }));
  }
  return db;
}

/** @param {string[]} args */
function main(args) {
  const {
    values,
    positionals: [command, ...files],
  } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string', short: 'o' },
      bigint: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!['types', 'diagram'].includes(command) || files.length === 0)
    throw new Error(`give a command and a file\n\n${USAGE}`);
  if (values.out !== undefined && !/\.([cm]?ts|mmd|mermaid|md|txt)$/.test(values.out)) {
    // A slip such as `--out app.db` must not overwrite the database.
    throw new Error(`--out takes a .ts, .mmd, .md or .txt file, not ${values.out}`);
  }
  const db = openModels(files);
  const text =
    command === 'types'
      ? typesOf(call(db, 'relate_private_models', []), values.bigint ?? false)
      : `${all(db, 'SELECT relate_diagram() AS value')[0]}\n`;
  db.close();
  if (values.out === undefined) process.stdout.write(text);
  else fs.writeFileSync(values.out, text);
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(`sqlite-relate: ${messageOf(error)}`);
  process.exitCode = 1;
}
