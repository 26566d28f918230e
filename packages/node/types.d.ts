/**
 * Nested writes and nested JSON reads for SQLite.
 *
 * After `load(db)`, each function here calls the SQL function of the same name, with the same arguments after `db`.
 * Objects and arrays go in as JSON, and results come back decoded. An integer past 2^53 is a bigint, both ways.
 */

import type * as reads from './reads';
import type * as results from './results';
import type * as writes from './writes';

export { type Client, type ClientOptions, type Connection, type Model, type UntypedClient, client } from './client';
export type { JsonValue } from './schema';

// The parts of a request. `S` is the `Models` that `sqlite-relate types` writes, and `M` names one of them.
export type Where<S, M extends keyof S> = reads.Where<S, M>;
export type WhereUnique<S, M extends keyof S> = reads.WhereUnique<S, M>;
export type OrderBy<S, M extends keyof S> = reads.OrderBy<S, M>;
export type Select<S, M extends keyof S> = reads.Select<S, M>;
export type Include<S, M extends keyof S> = reads.Include<S, M>;
export type Create<S, M extends keyof S> = writes.Create<S, M>;
export type Update<S, M extends keyof S> = writes.Update<S, M>;
/** A record, as the `select`, `include` and `omit` in `A` shape it. */
export type Result<S, M extends keyof S, A = {}> = results.Result<S, M, A>;

/** What the wrapper uses of a database of better-sqlite3, node:sqlite, bun:sqlite or libsql. */
export interface Database {
  prepare(sql: string): any;
}

/** The server's side of a call. */
export interface Options {
  dialect?: 'prisma' | 'datrix' | 'atscript' | 'datafn' | 'monospace';
  actor?: string | number | bigint | null;
  /** Epoch milliseconds. */
  now?: number;
  /** The declared role whose rules the call obeys, or `$all` for trusted code. */
  role?: string;
  /** What the role's rules know of the caller, such as a user's id. */
  claims?: Readonly<Record<string, Claim | readonly Claim[]>>;
}

export type Claim = string | number | bigint | boolean;

export interface ExplainOptions extends Options {
  /** Shows the plan that this caller would get. */
  as?: Pick<Options, 'role' | 'claims'>;
}

export interface DefineOptions {
  /** `connection` describes the tables for this connection alone, and writes nothing. */
  scope?: 'database' | 'connection';
}

export interface ImportOptions extends DefineOptions {
  /** How Prisma's adapter stores a DateTime. */
  timestampFormat?: 'iso8601' | 'unixepoch-ms';
}

export type ErrorCode =
  | 'AMBIGUOUS_RELATION'
  | 'CAPABILITY_FIELD_COLLISION'
  | 'CONFLICT'
  | 'CONSTRAINT'
  | 'CYCLE'
  | 'FORBIDDEN'
  | 'INVALID_JSON'
  | 'INVALID_VALUE'
  | 'LIMIT_EXCEEDED'
  | 'NOT_FOUND'
  | 'REQUIRED_RELATION'
  | 'SCHEMA_INVALID'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_MODEL'
  | 'UNSUPPORTED';

/** A string is passed on as it is: JSON text, or a query string. */
export type Json = object | string;

/** A composite key is an object. */
export type Id = string | number | bigint | Uint8Array | object;

/** The extension refused a request. The driver's own error is the `cause`. */
export class RelateError extends Error {
  private constructor();
  /** The stable name of the failure, such as `NOT_FOUND`. */
  readonly code: ErrorCode | (string & {});
  /** The place in the request, such as `data.tags.connect[1]`. */
  readonly path: string | null;
}

/** The path of relate.so. */
export function loadablePath(): string;

export function load(db: { loadExtension(path: string): unknown }): void;

/** Runs one write, or an array of them, atomically. */
export function nestedWrite<T = any>(db: Database, model: string, operation: string, args: Json, options?: Options): T;
export function nestedWrite<T = any>(db: Database, request: Json, options?: Options): T;

/** Runs one read. Gives null where nothing is found. */
export function nestedRead<T = any>(db: Database, model: string, operation: string, args: Json, options?: Options): T;
export function nestedRead<T = any>(db: Database, request: Json, options?: Options): T;

/** Reads one record at a time, as it is asked for. */
export function nestedRows<T = any>(db: Database, model: string, args?: Json, options?: Options): IterableIterator<T>;

/** What `nestedExplain` gives. */
export interface Explanation {
  plan: any;
  sql: string[];
  sql_is_partial?: true;
  missing_indexes: string[];
}

/** Gives a request's plan, its SQL and the indexes it lacks. Writes nothing. */
export function nestedExplain(
  db: Database,
  model: string,
  operation: string,
  args: Json,
  options?: ExplainOptions,
): Explanation;
export function nestedExplain(db: Database, request: Json, options?: ExplainOptions): Explanation;

/** Declares resources and relations. Gives the SQL that it ran. */
export function relateDefine(db: Database, schema: Json, options?: DefineOptions): { applied: string[] };

/** Declares what the text of a schema.prisma says, by default for this connection alone. */
export function relateImport(
  db: Database,
  format: 'prisma',
  text: string,
  options?: ImportOptions,
): { applied: string[] };

/** Links rows. Gives the number of distinct targets. */
export function relate(db: Database, model: string, id: Id, relations: Json, options?: Options): number;

/** Changes the metadata of existing links. Gives their number. */
export function modifyRelation(db: Database, model: string, id: Id, relations: Json, options?: Options): number;

/** Unlinks rows. Gives the number of links removed. */
export function unrelate(db: Database, model: string, id: Id, relations: Json, options?: Options): number;
