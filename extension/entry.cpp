#include "install.h"
#include "relate.h"
#include "sqlite/errors.h"
#include "sqlite/host.h"

namespace relate::extension {
namespace {

constexpr const char* kInUse =
    "sqlite-relate is in use by another copy of SQLite in this process; copy relate.so to another folder and load "
    "that file, or close the other copy's connections first";

int initialize(sqlite3* handle, char** error, const sqlite3_api_routines* routines) {
  if (routines == nullptr) return SQLITE_MISUSE;
  const auto report = [&](int /*code*/, const char* message) {
    if (error != nullptr) *error = routines->mprintf("%s", message);
  };
  const sqlite::HostClaim claim(routines);
  if (!claim.granted()) {
    report(SQLITE_ERROR, kInUse);
    return SQLITE_ERROR;
  }
  return sqlite::guarded([&] { install(handle); }, report);
}

}  // namespace
}  // namespace relate::extension

extern "C" [[gnu::visibility("default")]] int sqlite3_relate_init(sqlite3* db, char** error,
                                                                  const sqlite3_api_routines* routines) {
  return relate::extension::initialize(db, error, routines);
}
