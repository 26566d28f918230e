/** The data of writes. `S` is the generated `Models`, `M` names a model, and `R` is the relation that led to it. */

import type { Id, UniqueFilter, Where, WhereUnique } from './reads';
import type {
  Document,
  FieldName,
  Fields,
  Inherited,
  Input,
  ModelOf,
  NullOf,
  Numeric,
  OneOrMany,
  RelationOf,
  RelationsWith,
  RelationType,
  Resource,
  TypeName,
} from './schema';

type Writable<F extends Fields> = Exclude<FieldName<F>, F['readOnly']>;
type Values<F extends Fields> = { [K in Writable<F>]?: Input<F, K> | NullOf<F, K> | Inherited<K> };

type Arithmetic<V> = { increment: V } | { decrement: V } | { multiply: V } | { divide: V };
type Change<F extends Fields, K> =
  | Input<F, K>
  | NullOf<F, K>
  | (TypeName<F, K> extends Document ? never : { set: Input<F, K> | NullOf<F, K> })
  | (TypeName<F, K> extends Numeric
      ? Arithmetic<TypeName<F, K> extends 'decimal' ? Input<F, K> : number | bigint>
      : never);

type Link<R> = R extends { link: infer L extends Fields } ? { $link?: Values<L> } : unknown;
/** A row to link. */
type Named<S, R extends RelationType> = (UniqueFilter<S, R['target'], Omit<R, 'link'>> & Link<R>) | Id<S, R['target']>;
type New<S, R extends RelationType> = Create<S, R['target'], R> & Link<R>;
type NewOrNamed<S, R extends RelationType> = { where: WhereUnique<S, R['target'], R>; create: New<S, R> } & Link<R>;

interface LinkOne<S, R extends RelationType> {
  create?: New<S, R>;
  connect?: Named<S, R>;
  connectOrCreate?: NewOrNamed<S, R>;
}

interface LinkMany<S, R extends RelationType> {
  create?: OneOrMany<New<S, R>>;
  createMany?: { data: OneOrMany<New<S, R>>; skipDuplicates?: boolean };
  connect?: OneOrMany<Named<S, R>>;
  connectOrCreate?: OneOrMany<NewOrNamed<S, R>>;
  set?: OneOrMany<Named<S, R>>;
  /** An item that names a row needs only its key. */
  sync?: readonly (Data<S, R['target'], R> & Link<R>)[];
}

interface ChangeOne<S, R extends RelationType, M = R['target']> extends LinkOne<S, R> {
  update?: Update<S, M, R> | { where?: Where<S, M, R>; data: Update<S, M, R> };
  upsert?: { where?: Where<S, M, R>; create: New<S, R>; update: Update<S, M, R> };
  disconnect?: R['required'] extends true ? never : boolean | Where<S, M, R>;
  delete?: R['required'] extends true ? never : boolean | Where<S, M, R>;
}

interface ChangeMany<S, R extends RelationType, M = R['target']> extends LinkMany<S, R> {
  update?: OneOrMany<{ where: WhereUnique<S, M, R>; data: Update<S, M, R> }>;
  updateMany?: OneOrMany<{ where?: Where<S, M, R>; data: Update<S, M, R> }>;
  upsert?: OneOrMany<{ where: WhereUnique<S, M, R>; create: New<S, R>; update: Update<S, M, R> }>;
  disconnect?: OneOrMany<WhereUnique<S, M, R>>;
  delete?: OneOrMany<WhereUnique<S, M, R>>;
  deleteMany?: OneOrMany<Where<S, M, R>>;
}

type Relating<S, R extends RelationType, One, Many> = R['many'] extends true
  ? Many | readonly Named<S, R>[]
  : One | Id<S, R['target']> | (R['required'] extends true ? never : null);

type Relations<S, M> = RelationsWith<S, M, { writable: true }>;

/** A new row in which everything is optional. */
type Data<S, M, R> = M extends unknown
  ? Values<ModelOf<S, M>> & {
      [K in Relations<S, M>]?:
        | Relating<S, RelationOf<S, M, K>, LinkOne<S, RelationOf<S, M, K>>, LinkMany<S, RelationOf<S, M, K>>>
        | Inherited<K>;
    } & Resource<R, M>
  : never;

/** Refuses the function that every object inherits under the name `K`. */
type Own<K> = K extends keyof Object ? { apply?: never } : unknown;
type OneOf<T, Names> = Names extends keyof T ? { [K in Names]: Exclude<T[K], undefined> & Own<K> } : never;
/** For each field of `Needs` that is not `Given`, one of the names that give it a value. */
type Needed<T, Needs, Given> = [Exclude<keyof Needs, Given>] extends [never]
  ? unknown
  : { [K in Exclude<keyof Needs, Given>]: (one: OneOf<T, Needs[K]>) => void }[Exclude<keyof Needs, Given>] extends (
        all: infer All,
      ) => void
    ? All
    : never;

export type Create<S, M, R = unknown> = M extends unknown
  ? Data<S, M, R> & Needed<Data<S, M, R>, ModelOf<S, M>['needs'], R extends RelationType ? R['gives'] : never>
  : never;

export type Update<S, M, R = unknown> = M extends unknown
  ? { [K in Writable<ModelOf<S, M>>]?: Change<ModelOf<S, M>, K> | Inherited<K> } & {
      [K in Relations<S, M>]?:
        | Relating<S, RelationOf<S, M, K>, ChangeOne<S, RelationOf<S, M, K>>, ChangeMany<S, RelationOf<S, M, K>>>
        | Inherited<K>;
    } & Resource<R, M>
  : never;
