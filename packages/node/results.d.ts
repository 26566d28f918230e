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
/** Test for this first: without `strictNullChecks`, `undefined` extends every type. */
type Off = false | undefined;
/** TypeScript takes the key of `{ 2020: true }` for a number. */
type Member<A, K> = K extends keyof A ? A[K] : K extends `${infer N extends number}` ? Member<A, N> : undefined;
type KeysOf<T> = T extends object ? keyof T : never;
type Presence<Flag> = [Flag] extends [Off] ? 'never' : [Extract<Flag, Off>] extends [never] ? 'always' : 'maybe';

/** The members of `T` that `Asked` turns on. One whose flag is only known to be a boolean is optional. */
type Chosen<T, Asked> = { [K in keyof T as Presence<Member<Asked, K>> extends 'always' ? K : never]: T[K] } & {
  [K in keyof T as Presence<Member<Asked, K>> extends 'maybe' ? K : never]?: T[K];
};

type Kept<Omitted, K> = Omitted extends unknown ? Not<Member<Omitted, K>> : never;
type Not<Flag> = Flag extends Off ? true : false;
type Unomitted<T, Omitted> = Chosen<T, { [K in keyof T]: Kept<Omitted, K> }>;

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

type Counts<Asked> = Asked extends boolean | undefined
  ? number
  : Flat<Chosen<{ -readonly [K in keyof Asked]-?: number }, Asked>>;

export type CountResult<A> = A extends unknown ? Counts<Member<A, 'select'>> : never;

export type Summary<F extends Fields, A> = Flat<
  Chosen<
    { [Name in Function]: Aggregated<F, Name, NonNullable<Member<A, Name>>> } & {
      _count: Counts<Exclude<Member<A, '_count'>, Off>>;
    },
    A
  >
>;

type Single<Name, All = Name> = Name extends unknown ? ([All] extends [Name] ? Name : never) : never;
type SureNames<By> = [By] extends [readonly [infer First, ...infer Rest]]
  ? Single<First> | SureNames<Rest>
  : Single<By>;
type Names<By> = By extends readonly (infer Name)[] ? Name : By;
type Grouped<By> = { [K in Names<By> & string]: K extends SureNames<By> ? true : boolean };
export type Group<F extends Fields, A> = Flat<Chosen<F['record'], Grouped<Member<A, 'by'>>> & Summary<F, A>>;

type Related<S, R extends RelationType, A, K> = R['many'] extends true
  ? Row<S, R['target'], A, R, K>[]
  : Row<S, R['target'], A, R, K> | (R['required'] extends true ? ('where' extends keyof A ? null : never) : null);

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

type Selected<S, M, R, Select, Include, Omitted> = Select extends Off
  ? Unomitted<Listed<S, M>, Omitted> & (Include extends Off ? unknown : Included<S, M, R, Include>)
  : Chosen<ModelOf<S, M>['record'], Select> & Included<S, M, R, Select>;

/** The relation `R`, named `K`, again inside its own records. The last of a number of levels leaves it out. */
type Repeated<S, R, A, K> = R extends RelationType
  ? Member<A, 'recursive'> extends Off
    ? unknown
    : K extends KeysOf<Member<A, 'select'> | Member<A, 'include'>>
      ? unknown // It is there already, as in a `Select`. A second one would be a circular type.
      : Member<A, 'recursive'> extends true
        ? { [N in K & string]: Related<S, R, A, K> }
        : { [N in K & string]?: Related<S, R, A, K> }
  : unknown;

/** A record of `M`. `R` is the relation that led to it, under the name `K`. */
type Row<S, M, A, R, K> = M extends unknown
  ? A extends unknown
    ? Flat<
        (R extends { polymorphic: true } ? { $resource: M } : unknown) &
          Selected<S, M, R, Member<A, 'select'>, Member<A, 'include'>, Member<A, 'omit'>> &
          Repeated<S, R, A, K>
      >
    : never
  : never;

/** A record of `M`, as the arguments `A` shape it. It is `any` if they or their `select` are. */
export type Result<S, M, A = {}> = 0 extends 1 & Member<A, 'select'> ? any : Row<S, M, A, unknown, ''>;
