// Finds the extension's file.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

const SUFFIXES = /** @type {Record<string, string>} */ ({ win32: 'dll', darwin: 'dylib' });

/** An npm that knows nothing of C libraries installs both Linux packages. */
function runsOnMusl() {
  try {
    return fs.readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-');
  } catch {
    return fs.existsSync('/etc/alpine-release');
  }
}

/** A package that was built from source holds the library itself. A released one depends on a package for each platform. */
function loadablePath() {
  const file = `relate.${SUFFIXES[process.platform] ?? 'so'}`;
  const own = path.join(__dirname, file);
  if (fs.existsSync(own)) return own;
  const libc = process.platform === 'linux' && runsOnMusl() ? '-musl' : '';
  const name = `sqlite-relate-${process.platform}-${process.arch}${libc}`;
  try {
    return require.resolve(`${name}/${file}`);
  } catch (cause) {
    throw new Error(`sqlite-relate has no library for this platform: install ${name}, or build from source`, { cause });
  }
}

module.exports = { loadablePath };
