// JSON that keeps all 64 bits of an integer.
'use strict';

const { randomUUID } = require('node:crypto');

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
function encodeBigInt(integer) {
  if (BigInt.asIntN(64, integer) !== integer) throw new RangeError(`${integer} does not fit in SQLite's 64 bits`);
  return MARK + integer;
}

/**
 * @this {Record<string, unknown>}
 * @param {string} key
 * @param {unknown} value what `toJSON` made of the original, if it has that
 */
function replacer(key, value) {
  const original = this[key];
  if (typeof original === 'bigint') return encodeBigInt(original);
  if (original instanceof Uint8Array) return Buffer.from(original).toString('base64');
  if (original instanceof Date) return original.toISOString(); // Throws where toJSON would give null.
  return typeof value === 'number' ? encodeNumber(value) : value;
}

/** @param {unknown} value */
function stringify(value) {
  return JSON.stringify(value, replacer).replace(MARKED, '$1');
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

module.exports = { isInteger, parse, stringify };
