#pragma once

namespace relate::test {

/// The path of this build's relate.so, for tests of `sqlite3_load_extension`.
const char* libraryPath();

}  // namespace relate::test
