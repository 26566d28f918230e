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
  const platform = `${process.platform}-${process.arch}${libc}`;
  try {
    return require.resolve(`sqlite-relate-${platform}/${file}`);
  } catch (cause) {
    throw new Error(
      `sqlite-relate has no library for ${platform}. If its release has the package sqlite-relate-${platform}, ` +
        'install that too. Otherwise install sqlite-relate from its git URL, and let its script compile the library.',
      { cause },
    );
  }
}

module.exports = { loadablePath };
