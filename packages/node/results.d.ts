/** The results that the arguments `A` ask for. `S` is the generated `Models`, and `M` names a model. */

import type {
  FieldName,
  Fields,
  ModelOf,
  RelationName,
  RelationOf,
  RelationsWith,
  RelationType,
  TypeName,
  Value,
} from './schema';

type Flat<T> = { [K in keyof T]: T[K] } & {};
type Off = false | undefined;
type Member<A, K> = K extends keyof A ? A[K] : undefined;

/** The members of `T` that `Asked` turns on. One whose flag is only known to be a boolean is optional. */
type Chosen<T, Asked> = {
  [K in keyof T as K extends keyof Asked ? ([Extract<Asked[K], Off>] extends [never] ? K : never) : never]: T[K];
} & {
  [
    K in keyof T as K extends keyof Asked
      ? [Asked[K]] extends [Off]
        ? never
        : [Extract<Asked[K], Off>] extends [never]
          ? never
          : K
      : never
  ]?: T[K];
};

type Unomitted<T, Omitted> = Chosen<
  T,
  {
    [K in keyof T]: K extends keyof Omitted
      ? Omitted[K] extends infer Flag
        ? Flag extends true
          ? false
          : true
        : never
      : true;
  }
>;

/** A sum of integers is a bigint where a number would lose digits, as any integer is. */
type Aggregate<F extends Fields, Name, K> = Name extends '_min' | '_max'
  ? Value<F, K>
  : TypeName<F, K> extends 'decimal'
    ? string
    : Name extends '_sum'
      ? number | Extract<Value<F, K>, bigint>
      : number;

type Function = '_sum' | '_avg' | '_min' | '_max';
type Aggregated<F extends Fields, Name, Asked> = Flat<
  Chosen<{ [K in FieldName<F>]: Aggregate<F, Name, K> | null }, Asked>
>;

export type Counts<Asked> = Asked extends object
  ? Flat<Chosen<{ -readonly [K in keyof Asked]-?: number }, Asked>>
  : number;

export type Summary<F extends Fields, A> = Flat<
  Chosen<
    { [Name in Function]: Aggregated<F, Name, NonNullable<Member<A, Name>>> } & {
      _count: Counts<Exclude<Member<A, '_count'>, Off>>;
    },
    A
  >
>;

type GroupKeys<By> = By extends readonly (infer K)[] ? K : By;
export type Group<F extends Fields, A> = Flat<
  Pick<F['record'], GroupKeys<Member<A, 'by'>> & keyof F['record']> & Summary<F, A>
>;

type Related<S, R extends RelationType, A, K> = R['many'] extends true
  ? Result<S, R['target'], A, R, K>[]
  : Result<S, R['target'], A, R, K> | (R['required'] extends true ? ('where' extends keyof A ? null : never) : null);

type RelationCounts<S, M, Asked> = Asked extends { select: infer Selected }
  ? Counts<Selected>
  : { [K in RelationsWith<S, M, { counted: true }>]: number };

type RelationAggregates<S, M, Name, Selected> = {
  -readonly [K in keyof Selected]: Aggregated<ModelOf<S, RelationOf<S, M, K>['target']>, Name, Selected[K]>;
};

/** What `select` and `include` can both ask for. */
type Included<S, M, R, Asked> = Chosen<
  {
    [K in keyof Asked & (RelationName<S, M> | Function | '_count' | '$link')]: K extends RelationName<S, M>
      ? Related<S, RelationOf<S, M, K>, Exclude<Asked[K], Off>, K>
      : K extends '_count'
        ? RelationCounts<S, M, Exclude<Asked[K], Off>>
        : K extends '$link'
          ? R extends { link: Fields }
            ? R['link']['record']
            : never
          : RelationAggregates<S, M, K, Member<NonNullable<Asked[K]>, 'select'>>;
  },
  Asked
>;

type Listed<S, M> = Omit<ModelOf<S, M>['record'], ModelOf<S, M>['unlisted']>;

type Selected<S, M, R, Select, Include, Omitted> = Select extends object
  ? Chosen<ModelOf<S, M>['record'], Select> & Included<S, M, R, Select>
  : Unomitted<Listed<S, M>, NonNullable<Omitted>> & (Include extends object ? Included<S, M, R, Include> : unknown);

/** The relation `R`, named `K`, again inside its own records. The last of a number of levels leaves it out. */
type Repeated<S, R, A, K> = R extends RelationType
  ? Member<A, 'recursive'> extends Off
    ? unknown
    : Member<A, 'recursive'> extends true
      ? { [N in K & string]: Related<S, R, A, K> }
      : { [N in K & string]?: Related<S, R, A, K> }
  : unknown;

/** A record of `M`. `R` is the relation that led to it, under the name `K`. */
export type Result<S, M, A = {}, R = unknown, K = never> = M extends unknown
  ? A extends unknown
    ? Flat<
        (R extends { polymorphic: true } ? { $resource: M } : unknown) &
          Selected<S, M, R, Member<A, 'select'>, Member<A, 'include'>, Member<A, 'omit'>> &
          Repeated<S, R, A, K>
      >
    : never
  : never;
