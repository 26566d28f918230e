#include "install.h"
#include "relate.h"
#include "sqlite/errors.h"

namespace relate::extension {
namespace {

int initialize(sqlite3* handle, char** error, const sqlite3_api_routines* routines) {
  if (routines == nullptr) return SQLITE_MISUSE;
  sqlite3_api.set(routines);
  const auto report = [&](int /*code*/, const char* message) {
    if (error != nullptr) *error = sqlite3_mprintf("%s", message);
  };
  return sqlite::guarded([&] { install(handle); }, report);
}

}  // namespace
}  // namespace relate::extension

extern "C" [[gnu::visibility("default")]] int sqlite3_relate_init(sqlite3* db, char** error,
                                                                  const sqlite3_api_routines* routines) {
  return relate::extension::initialize(db, error, routines);
}
