/** The arguments of reads. `S` is the generated `Models`, `M` names a model, and `R` is the relation that led to it. */

import type {
  Document,
  Each,
  FieldName,
  Fields,
  FieldsOfType,
  Inherited,
  Input,
  JsonInput,
  ModelOf,
  NullOf,
  Numeric,
  OneOrMany,
  RelationName,
  RelationOf,
  RelationsWith,
  RelationType,
  Resource,
  TypeName,
} from './schema';

type Operand<F extends Fields, V> = V | { _ref: FieldName<F> };

interface Tests<F extends Fields, V, Null> {
  equals?: Operand<F, V> | Null;
  in?: readonly (V | Null)[];
  notIn?: readonly (V | Null)[];
  lt?: Operand<F, V>;
  lte?: Operand<F, V>;
  gt?: Operand<F, V>;
  gte?: Operand<F, V>;
}

interface ScalarFilter<F extends Fields, V, Null> extends Tests<F, V, Null> {
  not?: Operand<F, V> | Null | ScalarFilter<F, V, Null>;
}

interface TextFilter<F extends Fields, V, Null> extends Tests<F, V, Null> {
  not?: Operand<F, V> | Null | TextFilter<F, V, Null>;
  contains?: Operand<F, string>;
  startsWith?: Operand<F, string>;
  endsWith?: Operand<F, string>;
  mode?: 'default' | 'insensitive';
}

interface JsonFilter {
  path?: string | readonly (string | number)[];
  equals?: JsonInput | null;
  not?: JsonInput | null;
  in?: readonly (JsonInput | null)[];
  notIn?: readonly (JsonInput | null)[];
  lt?: string | number;
  lte?: string | number;
  gt?: string | number;
  gte?: string | number;
  string_contains?: string;
  string_starts_with?: string;
  string_ends_with?: string;
  array_contains?: JsonInput | null;
  array_starts_with?: JsonInput | null;
  array_ends_with?: JsonInput | null;
  mode?: 'default' | 'insensitive';
}

type Operators<F extends Fields, K> =
  TypeName<F, K> extends Document
    ? JsonFilter
    : TypeName<F, K> extends 'string' | 'any'
      ? TextFilter<F, Input<F, K>, NullOf<F, K>>
      : ScalarFilter<F, Input<F, K>, NullOf<F, K>>;

type FieldFilter<F extends Fields, K> =
  Operators<F, K> | NullOf<F, K> | (TypeName<F, K> extends Document ? never : Input<F, K>);
type Logic = 'AND' | 'OR' | 'NOT';
/** A field with the name of an operator is spelled in another case. */
type FilterName<K> = K extends Logic ? Lowercase<K> : K;
type FieldFilters<F extends Fields> = { [K in FieldName<F> as FilterName<K>]?: FieldFilter<F, K> | Inherited<K> };

type RelationFilter<S, R extends RelationType> = R['many'] extends true
  ? { some?: Where<S, R['target'], R>; every?: Where<S, R['target'], R>; none?: Where<S, R['target'], R> }
  : | Where<S, R['target'], R>
    | Id<S, R['target']>
    | null
    | { is?: Where<S, R['target'], R> | null; isNot?: Where<S, R['target'], R> | null };

export type Where<S, M, R = unknown> = M extends unknown
  ? FieldFilters<ModelOf<S, M>> & {
      [K in RelationName<S, M>]?: RelationFilter<S, RelationOf<S, M, K>> | Inherited<K>;
    } & { [K in Logic]?: OneOrMany<Where<S, M, R>> } &
      (R extends { link: infer L extends Fields } ? { $link?: FieldFilters<L> } : unknown) &
      Resource<R, M>
  : never;

type KeyValues<F extends Fields, Names extends string> = { [K in Names]: Input<F, K> };
type Keys<F extends Fields, Key> = Key extends { fields: infer Names extends string; name: infer Name extends string }
  ? KeyValues<F, Names> | (Name extends unknown ? { [K in Name]: KeyValues<F, Names> } : never)
  : never;
type BareKey<F extends Fields, Id> = Id extends string ? Exclude<Input<F, Id>, boolean> : never;

/** A filter that has a value for each field of a unique key. */
export type UniqueFilter<S, M, R = unknown> = M extends unknown
  ? Keys<ModelOf<S, M>, ModelOf<S, M>['keys']> & Where<S, M, R>
  : never;
export type Id<S, M> = M extends unknown ? BareKey<ModelOf<S, M>, ModelOf<S, M>['id']> : never;
export type WhereUnique<S, M, R = unknown> = UniqueFilter<S, M, R> | Id<S, M>;

type Direction = 'asc' | 'desc' | { sort: 'asc' | 'desc'; nulls?: 'first' | 'last' };
type Sortable<F extends Fields> = Exclude<FieldName<F>, FieldsOfType<F, Document>>;

/** `V` for each field that each function takes. */
interface PerFunction<F extends Fields, V, More = unknown> {
  _sum?: Each<FieldsOfType<F, Numeric>, V> & More;
  _avg?: Each<FieldsOfType<F, Numeric>, V> & More;
  _min?: Each<Sortable<F>, V> & More;
  _max?: Each<Sortable<F>, V> & More;
}

type RelationOrder<S, R extends RelationType> = R['many'] extends true
  ? { _count?: Direction } & PerFunction<ModelOf<S, R['target']>, Direction>
  : OrderBy<S, R['target']>;

export type OrderBy<S, M, R = unknown> = M extends unknown
  ? Each<FieldName<ModelOf<S, M>>, Direction> & {
      [K in RelationsWith<S, M, { polymorphic: false }>]?: RelationOrder<S, RelationOf<S, M, K>> | Inherited<K>;
    } & (R extends { link: infer L extends Fields } ? { $link?: Each<FieldName<L>, Direction> } : unknown)
  : never;

export interface Listing<S, M, R = unknown> {
  where?: Where<S, M, R>;
  orderBy?: OneOrMany<OrderBy<S, M, R>>;
  cursor?: WhereUnique<S, M>;
  distinct?: OneOrMany<FieldName<ModelOf<S, M>>>;
  skip?: number;
  take?: number;
}

type RelatedWhere<S, R extends RelationType> = { where?: Where<S, R['target'], R> };

type RelationArgs<S, M, R extends RelationType> = Shape<S, R['target'], R> &
  (R['many'] extends true ? Listing<S, R['target'], R> : RelatedWhere<S, R>) &
  (R['target'] extends M ? { recursive?: boolean | number } : unknown);

type RelationAggregates<S, M, Name extends keyof PerFunction<Fields, unknown>> = {
  select: {
    [K in RelationsWith<S, M, { many: true; polymorphic: false }>]?:
      | PerFunction<ModelOf<S, RelationOf<S, M, K>['target']>, boolean, RelatedWhere<S, RelationOf<S, M, K>>>[Name]
      | Inherited<K>;
  };
};

type RelationCounts<S, M> = {
  [K in RelationsWith<S, M, { many: true }>]?: boolean | RelatedWhere<S, RelationOf<S, M, K>> | Inherited<K>;
};

export type Include<S, M, R = unknown> = M extends unknown
  ? { [K in RelationName<S, M>]?: boolean | RelationArgs<S, M, RelationOf<S, M, K>> | Inherited<K> } & {
      _count?: boolean | { select: RelationCounts<S, M> };
    } & { [Name in keyof PerFunction<Fields, unknown>]?: RelationAggregates<S, M, Name> } & (R extends { link: Fields }
        ? { $link?: boolean }
        : unknown)
  : never;

type Flags<S, M> = M extends unknown ? Each<FieldName<ModelOf<S, M>>, boolean> : never;
export type Select<S, M, R = unknown> = M extends unknown ? Flags<S, M> & Include<S, M, R> : never;

export type Shape<S, M, R = unknown> =
  | { select?: Select<S, M, R>; include?: undefined; omit?: undefined }
  | { select?: undefined; include?: Include<S, M, R>; omit?: Flags<S, M> };

export type Counted<F extends Fields, V = boolean> = Each<FieldName<F> | '_all', V>;
export type Aggregates<F extends Fields> = PerFunction<F, boolean> & { _count?: boolean | Counted<F> };

type NumberFilter<F extends Fields> = number | bigint | ScalarFilter<F, number | bigint, never>;

export type Having<F extends Fields> = {
  [K in FieldName<F> as FilterName<K>]?:
    | FieldFilter<F, K>
    | Inherited<K>
    | { _count?: NumberFilter<F>; _min?: FieldFilter<F, K>; _max?: FieldFilter<F, K> }
    | (TypeName<F, K> extends Numeric ? { _sum?: FieldFilter<F, K>; _avg?: FieldFilter<F, K> } : never);
} & {
  _all?: { _count: NumberFilter<F> };
  AND?: OneOrMany<Having<F>>;
  OR?: OneOrMany<Having<F>>;
  NOT?: OneOrMany<Having<F>>;
};

export type GroupBy<S, M, F extends Fields = ModelOf<S, M>> = Aggregates<F> & {
  /** The empty tuple makes TypeScript infer a tuple, whose members are sure to be in the result. */
  by: OneOrMany<FieldName<F>> | readonly [];
  where?: Where<S, M>;
  having?: Having<F>;
  orderBy?: OneOrMany<Each<FieldName<F>, Direction> & PerFunction<F, Direction> & { _count?: Counted<F, Direction> }>;
  skip?: number;
  take?: number;
};
