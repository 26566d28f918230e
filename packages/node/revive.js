// Turns the dates and bytes of a result into Date and Uint8Array. A value that does not fit its type stays as it is.
'use strict';

/** @typedef {import('./description').Conversion} Conversion */
/** @typedef {import('./description').Conversions} Conversions */
/** @typedef {import('./description').ConvertedModel} ConvertedModel */

/** After the offset, Go writes the zone's name and a monotonic clock. */
const DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)?(?: ?(?:[Zz]|UTC|([+-]\d\d)(?::?(\d\d))?(?: \S+){0,2}))?)?$/;
const NUMBER = /^-?\d+(\.\d+)?$/;
const JULIAN_DAY_OF_1970 = 2440587.5;
const DAY = 86_400_000;
const EXTREMES = ['_min', '_max'];

/**
 * Text with no zone is in UTC, where `new Date(text)` would take the local time.
 * @param {RegExpExecArray} parts
 */
function millisecondsOfText([, day, time = '00:00', seconds = ':00', fraction = '', hours = '+00', minutes = '00']) {
  // Date.parse would take 30 February for a day of March.
  if (new Date(day).getUTCDate() !== Number(day.slice(8))) return NaN;
  return Date.parse(`${day}T${time}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`);
}

/**
 * @param {number} number
 * @param {Conversion} unit
 * @returns {number}
 */
function millisecondsOfNumber(number, unit) {
  if (unit === 'epoch-ms') return Math.floor(number);
  if (unit === 'epoch-s') return Math.floor(Math.round(number * 1e6) / 1000);
  if (unit === 'julian') return Math.round((number - JULIAN_DAY_OF_1970) * DAY);
  if (unit !== 'date') return NaN;
  if (!Number.isInteger(number) && number >= 1_721_425.5 && number < 5_373_484.5)
    return millisecondsOfNumber(number, 'julian');
  return millisecondsOfNumber(number, Math.abs(number) >= 1e11 ? 'epoch-ms' : 'epoch-s');
}

/**
 * @param {unknown} value
 * @param {Conversion} conversion
 */
function converted(value, conversion) {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  if (conversion === 'bytes') {
    const bytes = Buffer.from(String(value), 'base64');
    // A copy, since a small Buffer is a view of a pool that holds other data.
    return bytes.toString('base64') === value ? new Uint8Array(bytes) : value;
  }
  const parts = typeof value === 'string' ? DATE.exec(value) : null;
  if (!parts && typeof value === 'string' && !NUMBER.test(value)) return value;
  const date = new Date(parts ? millisecondsOfText(parts) : millisecondsOfNumber(Number(value), conversion));
  return Number.isNaN(date.getTime()) ? value : date;
}

/**
 * @param {any} value
 * @returns {value is Record<string, any>}
 */
function isObject(value) {
  return typeof value === 'object' && value !== null;
}

/**
 * @param {any} object
 * @param {string} key
 */
function own(object, key) {
  return isObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
}

/**
 * @param {any} record
 * @param {Conversions} conversions
 */
function convertFields(record, conversions) {
  for (const [field, conversion] of conversions) {
    if (own(record, field) !== undefined) record[field] = converted(record[field], conversion);
  }
}

/**
 * Every name in the selections of `args`, at any depth. Those of relations are among them.
 * @param {object} args
 */
function selectedNames(args) {
  const names = new Set();
  const pending = new Set([args]);
  for (const { select, include } of /** @type {Set<any>} */ (pending)) {
    for (const [name, value] of Object.entries(select ?? include ?? {})) {
      if (value) names.add(name);
      if (isObject(value) && name !== '_count') pending.add(value);
    }
  }
  return [...names];
}

/**
 * Converts a record or an array of them in place. A loop, since the result of a recursive read can be very deep.
 * @param {unknown} result
 * @param {ConvertedModel[]} models
 */
function reviveRecords(result, models) {
  if (!models.some(({ fields, relations }) => fields.length > 0 || relations.some(({ link }) => link.length > 0)))
    return;
  /** @type {[any, number[], Conversions][]} */
  const pending = [[result, [0], []]];
  for (const [records, targets, link] of pending) {
    for (const record of Array.isArray(records) ? records : [records]) {
      if (!isObject(record)) continue;
      const model = models[targets.find((place) => models[place].name === record.$resource) ?? targets[0]];
      convertFields(record, model.fields);
      convertFields(record.$link, link);
      for (const relation of model.relations) {
        if (own(record, relation.name)) pending.push([record[relation.name], relation.targets, relation.link]);
        for (const extreme of EXTREMES)
          convertFields(own(record[extreme], relation.name), models[relation.targets[0]].fields);
      }
    }
  }
}

/**
 * Converts the result of `aggregate` or `groupBy` in place.
 * @param {unknown} result
 * @param {ConvertedModel[]} models
 */
function reviveGroups(result, [{ fields }]) {
  for (const group of [result].flat()) {
    convertFields(group, fields);
    for (const extreme of EXTREMES) convertFields(own(group, extreme), fields);
  }
}

module.exports = { reviveGroups, reviveRecords, selectedNames };
