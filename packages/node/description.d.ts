// What the extension says of the models. src/describe/models.cpp writes these forms, and they may change.

/** An item of `relate_private_models()`. */
export interface Model {
  name: string;
  view: boolean;
  fields: Field[];
  primaryKey: string[];
  /** Each unique key, with the names under which its fields can be given as one object. */
  keys: { fields: string[]; names: string[] }[];
  relations: Relation[];
}

export interface Field {
  name: string;
  type: string;
  /** Of an enum. */
  values: string[];
  nullable: boolean;
  /** Whether a create must give it a value. */
  required: boolean;
  writable: boolean;
  /** Whether a result has it without a `select`. */
  listed: boolean;
  /** Whether it is an integer that may pass 2^53. */
  wide: boolean;
  /** Whether it is typed as a date and holds other things. */
  mixed: boolean;
}

export interface Relation {
  name: string;
  targets: string[];
  polymorphic: boolean;
  many: boolean;
  required: boolean;
  writable: boolean;
  /** Whether `_count: true` counts it. */
  counted: boolean;
  /** The fields of its foreign key, on the model or on the target. */
  here: string[];
  there: string[];
  /** The fields of a many-many's join row. */
  link?: Field[];
}

export type Conversion = 'bytes' | 'epoch-ms' | 'epoch-s' | 'julian' | 'date' | 'text';

export type Conversions = [field: string, conversion: Conversion][];

/** An item of `relate_private_conversions(model, names)`. The first is for `model`. */
export interface ConvertedModel {
  name: string;
  fields: Conversions;
  /** `targets` are places in the same list. */
  relations: { name: string; targets: number[]; link: Conversions }[];
}
