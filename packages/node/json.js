// JSON that keeps all 64 bits of an integer.
'use strict';

const { randomUUID } = require('node:crypto');
const { types } = require('node:util');

// JSON.parse and JSON.stringify cannot carry a number's own text, so it crosses them as a string that starts with this.
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]*)"`, 'g');
const LONG_DIGITS = /(?<![\d.])\d{16}/;
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.eE+-]*/g;
const INTEGER_END = 2 ** 63;

/**
 * Whether SQLite would take `number` for an integer. Throws if so and it may have been rounded already.
 * @param {number} number
 */
function isInteger(number) {
  if (Number.isSafeInteger(number)) return true;
  if (Number.isInteger(number) && Math.abs(number) <= INTEGER_END) {
    throw new RangeError(`${number} is past 2^53 and may have been rounded; pass a bigint`);
  }
  return false;
}

/** @param {number} number */
function encodeNumber(number) {
  if (Number.isNaN(number)) throw new RangeError('NaN has no JSON form');
  if (isInteger(number) || Math.abs(number) < INTEGER_END) return number;
  return MARK + number.toExponential().replace('Infinity', '9e999');
}

/** @param {bigint} integer */
function within64Bits(integer) {
  if (BigInt.asIntN(64, integer) !== integer) throw new RangeError(`${integer} does not fit in SQLite's 64 bits`);
  return integer;
}

/**
 * The bytes of a buffer or of a view of one; null for any other value.
 * @param {unknown} value
 */
function bytesOf(value) {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return types.isAnyArrayBuffer(value) ? Buffer.from(value) : null;
}

/**
 * What `object` is, if its JSON would leave out what it holds; else null. As a filter, that JSON could match every row.
 * @param {Record<string | symbol, any>} object
 */
function lossyKind(object) {
  if (Array.isArray(object)) return null;
  const prototype = Object.getPrototypeOf(object);
  // Another realm has its own Object.prototype.
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  const holdsMore = types.isNativeError(object) || Symbol.iterator in object || Symbol.asyncIterator in object;
  if (holdsMore || typeof object.then === 'function' || (!isPlain && Object.keys(object).length === 0)) {
    return `an instance of ${object.constructor?.name || 'an unnamed class'}`;
  }
  const isKey = (/** @type {symbol} */ symbol) => Object.prototype.propertyIsEnumerable.call(object, symbol);
  if (Object.getOwnPropertySymbols(object).some(isKey)) return 'an object with a symbol for a key';
  for (const key in object) {
    if (!Object.hasOwn(object, key) && typeof object[key] !== 'function') return `an object that inherits "${key}"`;
  }
  return null;
}

/**
 * @param {string} kind
 * @param {string} key
 */
function noJsonForm(kind, key) {
  const place = key === '' ? '' : ` (at key "${key}")`;
  return new TypeError(`${kind} has no JSON form${place}; pass plain objects, arrays and values`);
}

/**
 * @this {Record<string, unknown>}
 * @param {string} key
 * @param {unknown} json what `toJSON` made of the original, if it has that
 */
function replacer(key, json) {
  const original = this[key];
  const ignoresToJson = typeof original === 'bigint' || ArrayBuffer.isView(original) || types.isDate(original);
  let value = ignoresToJson ? original : json;
  if (typeof value === 'object' && types.isBoxedPrimitive(value)) value = Object(value).valueOf();
  if (typeof value === 'bigint') return MARK + within64Bits(value);
  if (typeof value === 'number') return encodeNumber(value);
  if (typeof value === 'function' || typeof value === 'symbol') throw noJsonForm(`a ${typeof value}`, key);
  if (typeof value !== 'object' || value === null) return value;
  if (types.isDate(value)) return value.toISOString(); // Throws where toJSON would give null.
  const bytes = bytesOf(value);
  if (bytes) return bytes.toString('base64');
  const kind = lossyKind(value);
  if (kind) throw noJsonForm(kind, key);
  return value;
}

/** @type {typeof replacer} */
function strictReplacer(key, json) {
  // JSON would make it null, which in a list of values matches NULL.
  if (json === undefined && Array.isArray(this)) throw noJsonForm('undefined in an array', key);
  return replacer.call(this, key, json);
}

/** @param {unknown} value */
function stringify(value, { strict = false } = {}) {
  return JSON.stringify(value, strict ? strictReplacer : replacer).replace(MARKED, '$1');
}

/** @param {string} text */
function markLongIntegers(text) {
  let inString = false;
  return text.replace(ESCAPE_QUOTE_OR_NUMBER, (token) => {
    if (token === '"') inString = !inString;
    const isLong = !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    return isLong ? `"${MARK}${token}"` : token;
  });
}

/**
 * A loop and not a reviver, which would overflow the stack on the deep result of a recursive read.
 * @param {any} root
 */
function reviveIntegers(root) {
  const holder = [root];
  /** @type {any[]} */
  const pending = [holder];
  while (pending.length > 0) {
    const container = pending.pop();
    for (const [key, value] of Object.entries(container)) {
      if (typeof value === 'string' && value.startsWith(MARK)) container[key] = BigInt(value.slice(MARK.length));
      else if (typeof value === 'object' && value !== null) pending.push(value);
    }
  }
  return holder[0];
}

/** @param {string} text */
function parse(text) {
  return LONG_DIGITS.test(text) ? reviveIntegers(JSON.parse(markLongIntegers(text))) : JSON.parse(text);
}

module.exports = { bytesOf, isInteger, parse, stringify, within64Bits };
