// Writes the TypeScript types of a database's models. schema.d.ts describes their form.
'use strict';

/** @typedef {import('./description').Model} Model */
/** @typedef {import('./description').Field} Field */
/** @typedef {import('./description').Relation} Relation */

/** TypeScript multiplies out the ways to give the required fields of a create. Past this many, it checks no more. */
const MOST_WAYS = 256;
const HEADER = '// Written by `sqlite-relate types`. Write it again after a change of the schema or of the package.';
const TAKEN_NAMES = ['Array', 'Date', 'JsonValue', 'Models', 'Record', 'Uint8Array'];

/** @type {Record<string, string>} */
const VALUES = {
  string: 'string',
  uuid: 'string',
  decimal: 'string',
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  date: 'Date',
  datetime: 'Date',
  bytes: 'Uint8Array',
  json: 'JsonValue',
  object: '{ [key: string]: JsonValue }',
  array: 'JsonValue[]',
  any: 'string | number | bigint',
};

/** @param {string} text */
const literal = (text) => JSON.stringify(text);
/** @param {string} name */
const key = (name) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name));
/** @param {string[]} types */
const union = (types) => types.join(' | ') || 'never';
/** @param {string[]} names */
const literals = (names) => union(names.map(literal));
/** @param {[string, unknown][]} members */
const inline = (members) =>
  members.length === 0 ? '{}' : `{ ${members.map(([name, type]) => `${key(name)}: ${type}`).join('; ')} }`;

/** @param {[string, unknown][]} members */
function block(members) {
  const lines = members.map(([name, type]) => `\n${key(name)}: ${type};`).join('');
  return lines ? `{${lines.replaceAll('\n', '\n  ')}\n}` : '{}';
}

/**
 * @param {Field[]} fields
 * @param {boolean} isAllWide
 * @returns {[string, string][]}
 */
function recordOf(fields, isAllWide) {
  return fields.map(({ name, type, values, nullable, wide, mixed }) => {
    const types = type === 'enum' ? values.map(literal) : [VALUES[type]];
    if (type === 'integer' && (wide || isAllWide)) types.push('bigint');
    if (mixed) types.push(VALUES.any);
    return [name, union(nullable ? [...types, 'null'] : types)];
  });
}

/**
 * @param {string} record
 * @param {Field[]} fields
 * @returns {[string, string][]}
 */
function fieldMembers(record, fields) {
  return [
    ['record', record],
    ['types', inline(fields.map(({ name, type }) => [name, literal(type)]))],
    ['readOnly', literals(fields.filter(({ writable }) => !writable).map(({ name }) => name))],
  ];
}

/** @param {Model} model */
function needsOf({ fields, relations }) {
  /** @type {[string, string][]} */
  const needs = [];
  let ways = 1;
  for (const field of fields.filter(({ required }) => required)) {
    const givers = [field, ...relations.filter(({ here }) => here.includes(field.name))];
    if (ways * givers.length > MOST_WAYS) continue;
    ways *= givers.length;
    needs.push([field.name, literals(givers.map(({ name }) => name))]);
  }
  return inline(needs);
}

/**
 * @param {Relation} relation
 * @param {boolean} isAllWide
 */
function relationType({ targets, polymorphic, many, required, writable, counted, there, link }, isAllWide) {
  /** @type {[string, unknown][]} */
  const members = Object.entries({
    target: literals(targets),
    polymorphic,
    many,
    required,
    writable,
    counted,
    gives: literals(there),
  });
  if (link) members.push(['link', inline(fieldMembers(inline(recordOf(link, isAllWide)), link))]);
  return inline(members);
}

/**
 * @param {Model} model
 * @param {string} record
 * @param {boolean} isAllWide
 */
function modelType(model, record, isAllWide) {
  const isField = (/** @type {string} */ name) => model.fields.some((field) => field.name === name);
  const keys = model.keys
    .filter(({ fields }) => fields.every(isField))
    .map(({ fields, names }) =>
      inline([
        ['fields', literals(fields)],
        ['name', literals(names)],
      ]),
    );
  const unlisted = model.fields.filter(({ listed }) => !listed);
  return block([
    ...fieldMembers(
      unlisted.length > 0 ? `${record} & ${inline(recordOf(unlisted, isAllWide))}` : record,
      model.fields,
    ),
    ['view', model.view],
    ['unlisted', literals(unlisted.map(({ name }) => name))],
    ['needs', needsOf(model)],
    ['keys', union([...new Set(keys)])],
    ['id', literals(model.primaryKey.length === 1 ? model.primaryKey : [])],
    ['relations', block(model.relations.map((relation) => [relation.name, relationType(relation, isAllWide)]))],
  ]);
}

/**
 * A name in Pascal case for the record of `model`, which is then added to `taken`.
 * @param {string} model
 * @param {Set<string>} taken
 */
function recordName(model, taken) {
  const words = model.match(/(?:(?!_)\p{ID_Continue})+/gu) ?? [];
  const pascal = words.map((word) => word.replace(/^[a-z]/, (letter) => letter.toUpperCase())).join('');
  let name = /^\p{ID_Start}/u.test(pascal) ? pascal : `_${pascal}`;
  while (taken.has(name)) name += '_';
  taken.add(name);
  return name;
}

/**
 * @param {Model[]} models
 * @param {boolean} isAllWide whether any integer may be a bigint
 */
function typesOf(models, isAllWide) {
  const taken = new Set(TAKEN_NAMES);
  const names = models.map(({ name }) => recordName(name, taken));
  const declarations = [
    ...models.map(
      ({ fields }, at) =>
        `export interface ${names[at]} ${block(
          recordOf(
            fields.filter(({ listed }) => listed),
            isAllWide,
          ),
        )}`,
    ),
    `export interface Models ${block(models.map((model, at) => [model.name, modelType(model, names[at], isAllWide)]))}`,
  ].join('\n\n');
  const imports = /[ [(]JsonValue\b/.test(declarations) ? "import type { JsonValue } from 'sqlite-relate';\n\n" : '';
  return `${HEADER}\n\n${imports}${declarations}\n`;
}

module.exports = { typesOf };
