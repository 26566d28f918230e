/** The form of the `Models` that `sqlite-relate types` writes, and the values that its fields take. */

export type JsonValue = string | number | bigint | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** An interface has no index signature, so this must take any object. */
export type JsonInput = string | number | bigint | boolean | object;

export interface Fields {
  /** Each field with the type of its value in a result. */
  record: object;
  /** Each field with the name of its type in the extension. */
  types: object;
  /** The fields that a request cannot write. */
  readOnly: string;
}

export interface ModelType extends Fields {
  view: boolean;
  /** The fields that a result has only if they are selected. */
  unlisted: string;
  /** Each field that a create needs, with the names that can give it a value: its own, and those of relations. */
  needs: object;
  /** A union with a member for each unique key. `name` is `never` unless it can be given as one object. */
  keys: { fields: string; name: string };
  /** The field of a primary key that has only one. */
  id: string;
  relations: object;
}

export interface RelationType {
  /** A union if it is polymorphic. */
  target: string;
  polymorphic: boolean;
  many: boolean;
  required: boolean;
  writable: boolean;
  counted: boolean;
  /** The fields of the target that a nested create gets from its parent. */
  gives: string;
  /** The join row of a many-many. */
  link?: Fields;
}

export type OneOrMany<T> = T | readonly T[];

/** TypeScript sees a `constructor`, a `toString` and so on in every object, so an optional member must allow them. */
export type Inherited<K> = K extends keyof Object ? Object[K] : never;

/** `V` under any of `Names`. */
export type Each<Names extends PropertyKey, V> = { [K in Names]?: V | Inherited<K> };

export type ModelOf<S, M> = M extends keyof S ? (S[M] extends ModelType ? S[M] : never) : never;
export type FieldName<F extends Fields> = keyof F['record'] & string;
export type TypeName<F extends Fields, K> = F['types'][K & keyof F['types']];
export type Value<F extends Fields, K> = F['record'][K & keyof F['record']];
export type FieldsOfType<F extends Fields, T> = {
  [K in FieldName<F>]: TypeName<F, K> extends T ? K : never;
}[FieldName<F>];

export type RelationName<S, M> = keyof ModelOf<S, M>['relations'] & string;
export type RelationOf<S, M, K> = Extract<
  ModelOf<S, M>['relations'][K & keyof ModelOf<S, M>['relations']],
  RelationType
>;
export type RelationsWith<S, M, Trait> = {
  [K in RelationName<S, M>]: RelationOf<S, M, K> extends Trait ? K : never;
}[RelationName<S, M>];

export type Numeric = 'integer' | 'number' | 'decimal' | 'any';
export type Document = 'json' | 'object' | 'array';

interface Inputs {
  integer: number | bigint;
  number: number | bigint;
  decimal: string | number | bigint;
  date: Date | string | number;
  datetime: Date | string | number;
  bytes: Uint8Array | string;
  json: JsonInput;
  object: object;
  array: readonly unknown[];
  any: string | number | bigint | boolean | Date;
}

/** What a request may give for a field, apart from null. */
export type Input<F extends Fields, K> =
  TypeName<F, K> extends infer T extends keyof Inputs ? Inputs[T] : NonNullable<Value<F, K>>;
export type NullOf<F extends Fields, K> = Extract<Value<F, K>, null>;

/** `T`, which may name its model where `R` leads to several. */
export type Resource<R, M> = R extends { polymorphic: true } ? { $resource?: M } : unknown;
