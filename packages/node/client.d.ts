/** The client. `S` is the `Models` that `sqlite-relate types` writes, and `M` names one of them. */

import type { Aggregates, Counted, GroupBy, Listing, Shape, Where, WhereUnique } from './reads';
import type { CountResult, Group, Result, Summary } from './results';
import type { ModelOf, OneOrMany } from './schema';
import type { Database, Options } from './types';
import type { Create, Update } from './writes';

/** What a client uses of a database. */
export interface Connection extends Database {
  exec(sql: string): unknown;
}

/** The options of every call that a client makes. */
export type ClientOptions = Omit<Options, 'dialect'>;

export interface TransactionOptions {
  /** `immediate`, the default, takes the write lock at the start. `deferred` suits a transaction that only reads. */
  mode?: 'immediate' | 'deferred';
}

/**
 * TypeScript infers `A` from the argument, and then checks the argument against `Args`. Checked against `A` itself, a
 * misspelled name beside a right one would pass.
 */
type Checked<A, Args> = [A] extends [unknown] ? Args : A;

type Find<S, M> = (Listing<S, M> & Shape<S, M>) | undefined;
type FindOne<S, M> = { where: WhereUnique<S, M> } & Shape<S, M>;
type Count<S, M> = (Listing<S, M> & { select?: true | Counted<ModelOf<S, M>> }) | undefined;
type Aggregate<S, M> = Listing<S, M> & Aggregates<ModelOf<S, M>>;

export interface Reader<S, M> {
  findUnique<A extends FindOne<S, M>>(args: Checked<A, FindOne<S, M>>): Result<S, M, A> | null;
  findUniqueOrThrow<A extends FindOne<S, M>>(args: Checked<A, FindOne<S, M>>): Result<S, M, A>;
  // An optional parameter would leave `undefined` out of `A`, where an argument may be that.
  findFirst(): Result<S, M> | null;
  findFirst<A extends Find<S, M>>(args: Checked<A, Find<S, M>>): Result<S, M, A> | null;
  findFirstOrThrow(): Result<S, M>;
  findFirstOrThrow<A extends Find<S, M>>(args: Checked<A, Find<S, M>>): Result<S, M, A>;
  findMany(): Result<S, M>[];
  findMany<A extends Find<S, M>>(args: Checked<A, Find<S, M>>): Result<S, M, A>[];
  /** As `findMany`, but reads one record at a time. */
  rows(): IterableIterator<Result<S, M>>;
  rows<A extends Find<S, M>>(args: Checked<A, Find<S, M>>): IterableIterator<Result<S, M, A>>;
  count(): number;
  count<A extends Count<S, M>>(args: Checked<A, Count<S, M>>): CountResult<A>;
  aggregate<A extends Aggregate<S, M>>(args: Checked<A, Aggregate<S, M>>): Summary<ModelOf<S, M>, A>;
  groupBy<A extends GroupBy<S, M>>(args: Checked<A, GroupBy<S, M>>): Group<ModelOf<S, M>, A>[];
}

type CreateOne<S, M> = { data: Create<S, M> } & Shape<S, M>;
type UpdateOne<S, M> = { data: Update<S, M> } & FindOne<S, M>;
type Upsert<S, M> = { create: Create<S, M>; update: Update<S, M> } & FindOne<S, M>;
type CreateMany<S, M> = { data: OneOrMany<Create<S, M>>; skipDuplicates?: boolean };
type DeleteMany<S, M> = { where?: Where<S, M>; limit?: number };
type UpdateMany<S, M> = { data: Update<S, M> } & DeleteMany<S, M>;

export interface Model<S, M> extends Reader<S, M> {
  create<A extends CreateOne<S, M>>(args: Checked<A, CreateOne<S, M>>): Result<S, M, A>;
  update<A extends UpdateOne<S, M>>(args: Checked<A, UpdateOne<S, M>>): Result<S, M, A>;
  upsert<A extends Upsert<S, M>>(args: Checked<A, Upsert<S, M>>): Result<S, M, A>;
  delete<A extends FindOne<S, M>>(args: Checked<A, FindOne<S, M>>): Result<S, M, A>;
  createMany(args: CreateMany<S, M>): { count: number };
  updateMany(args: UpdateMany<S, M>): { count: number };
  deleteMany(args?: DeleteMany<S, M>): { count: number };
  createManyAndReturn<A extends CreateMany<S, M> & Shape<S, M>>(
    args: Checked<A, CreateMany<S, M> & Shape<S, M>>,
  ): Result<S, M, A>[];
  updateManyAndReturn<A extends UpdateMany<S, M> & Shape<S, M>>(
    args: Checked<A, UpdateMany<S, M> & Shape<S, M>>,
  ): Result<S, M, A>[];
}

type ModelOrView<S, M> = ModelOf<S, M>['view'] extends true ? Reader<S, M> : Model<S, M>;

/** The client's own names, and those that mean something else on any object. `$model` reaches such a model. */
type Reserved = keyof Object | 'then' | 'toJSON' | '__proto__' | `$${string}`;
type Characters<T> = T extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Letter = Characters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>;
/** `User` is also `user`, unless that is another model. The extension ignores only ASCII case. */
type Spellings<S, M> = M | (M extends `${Letter}${string}` ? Exclude<Uncapitalize<M>, keyof S> : never);

interface Transactions<C> {
  /** Runs `work`, which cannot be async, in a transaction or inside the one that is open. If it throws, nothing is kept. */
  $transaction<T>(
    work: (tx: C) => T & (T extends PromiseLike<unknown> ? never : unknown),
    options?: TransactionOptions,
  ): T;
}

interface Methods<S> extends Transactions<Client<S>> {
  $model<M extends keyof S>(name: M): ModelOrView<S, M>;
}

export type Client<S> = Methods<S> & {
  readonly [M in keyof S as Exclude<Spellings<S, M>, Reserved>]: ModelOrView<S, M>;
};

type UntypedModel = Record<keyof Model<never, never>, (args?: object) => any>;

interface UntypedMethods extends Transactions<UntypedClient> {
  $model(name: string): UntypedModel;
}

/** A client that takes any model and any arguments. */
export type UntypedClient = UntypedMethods & { readonly [model: string]: UntypedModel };

/** Makes a client of a database that has the extension loaded. That is cheap, so a server can make one for each request. */
export function client(db: Connection, options?: ClientOptions): UntypedClient;
export function client<S>(db: Connection, options?: ClientOptions): Client<S>;
