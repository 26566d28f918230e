// The extension's errors as exceptions.
'use strict';

const CODE = /^([A-Z_]{2,}): /;
const PATH = /^.* \(at (.*)\)$/s;

class RelateError extends Error {
  name = 'RelateError';

  /**
   * @param {string} code
   * @param {Error} cause
   */
  constructor(code, cause) {
    super(cause.message, { cause });
    this.code = code;
    this.path = PATH.exec(cause.message)?.[1] ?? null;
  }
}

/**
 * Gives an error that is SQLite's own, such as a busy database, back as it is.
 * @param {unknown} error
 */
function coded(error) {
  if (!(error instanceof Error)) return error;
  const code = CODE.exec(error.message);
  return code ? new RelateError(code[1], error) : error;
}

module.exports = { RelateError, coded };
