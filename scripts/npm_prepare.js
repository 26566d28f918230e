// Puts the library into packages/node when npm installs this repository from git: the one that RELATE_LIBRARY names,
// or else one that it builds with CMake.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.dirname(__dirname);
const FILE = `relate.${{ win32: 'dll', darwin: 'dylib' }[String(process.platform)] ?? 'so'}`;
const TARGET = path.join(ROOT, 'packages/node', FILE);

/** @param {string[]} args */
function cmake(...args) {
  if (spawnSync('cmake', args, { stdio: ['ignore', 2, 2] }).status === 0) return;
  throw new Error(
    'Building sqlite-relate needs CMake, a C++20 compiler and the headers of SQLite and RapidJSON ' +
      '(Debian: apt-get install cmake g++ make libsqlite3-dev rapidjson-dev).',
  );
}

function build() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'relate-'));
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(os.availableParallelism());
  try {
    cmake('-S', ROOT, '-B', folder, '-DRELATE_BUILD_TESTS=OFF', '-DRELATE_WERROR=OFF');
    cmake('--build', folder, '--target', 'relate', '--parallel', jobs);
    fs.copyFileSync(path.join(folder, FILE), TARGET);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

// npm runs this twice in its clone.
if (process.env.RELATE_LIBRARY) fs.copyFileSync(process.env.RELATE_LIBRARY, TARGET);
else if (!fs.existsSync(TARGET)) build();
