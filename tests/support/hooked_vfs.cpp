#include "support/hooked_vfs.h"

#include <sqlite3.h>

#include <map>

namespace relate::test {
namespace {

struct Methods : sqlite3_io_methods {
  const sqlite3_io_methods* real = nullptr;
};

std::function<bool()> hook;
sqlite3_vfs* realVfs = nullptr;
sqlite3_vfs hookedVfs;
/// Kept for each of the default VFS's tables, so that opening a file allocates nothing after the first time.
std::map<const sqlite3_io_methods*, Methods> tables;

template <auto kMethod, int kError, class... Arguments>
int fileCall(sqlite3_file* file, Arguments... arguments) {
  return hook() ? kError : (static_cast<const Methods*>(file->pMethods)->real->*kMethod)(file, arguments...);
}

template <auto kMethod, int kError, class... Arguments>
int vfsCall(sqlite3_vfs* /*vfs*/, Arguments... arguments) {
  return hook() ? kError : (realVfs->*kMethod)(realVfs, arguments...);
}

Methods hooked(const sqlite3_io_methods* real) {
  using Io = sqlite3_io_methods;
  Methods methods{*real, real};
  methods.xRead = fileCall<&Io::xRead, SQLITE_IOERR_READ>;
  methods.xWrite = fileCall<&Io::xWrite, SQLITE_IOERR_WRITE>;
  methods.xTruncate = fileCall<&Io::xTruncate, SQLITE_IOERR_TRUNCATE>;
  methods.xFileSize = fileCall<&Io::xFileSize, SQLITE_IOERR_FSTAT>;
  methods.xLock = fileCall<&Io::xLock, SQLITE_IOERR_LOCK>;
  methods.xSync = [](sqlite3_file* /*file*/, int /*flags*/) { return hook() ? SQLITE_IOERR_FSYNC : SQLITE_OK; };
  if (real->xShmMap != nullptr) methods.xShmMap = fileCall<&Io::xShmMap, SQLITE_IOERR_SHMMAP>;
  return methods;
}

int openFile(sqlite3_vfs* /*vfs*/, const char* name, sqlite3_file* file, int flags, int* usedFlags) {
  file->pMethods = nullptr;
  const int code = hook() ? SQLITE_IOERR : realVfs->xOpen(realVfs, name, file, flags, usedFlags);
  if (file->pMethods != nullptr)
    file->pMethods = &tables.try_emplace(file->pMethods, hooked(file->pMethods)).first->second;
  return code;
}

}  // namespace

HookedVfs::HookedVfs(std::function<bool()> fails) {
  hook = std::move(fails);
  realVfs = sqlite3_vfs_find(nullptr);
  hookedVfs = *realVfs;
  hookedVfs.zName = kName;
  hookedVfs.xOpen = openFile;
  hookedVfs.xDelete = vfsCall<&sqlite3_vfs::xDelete, SQLITE_IOERR_DELETE>;
  hookedVfs.xAccess = vfsCall<&sqlite3_vfs::xAccess, SQLITE_IOERR_ACCESS>;
  sqlite3_vfs_register(&hookedVfs, 0);
}

HookedVfs::~HookedVfs() {
  sqlite3_vfs_unregister(&hookedVfs);
  hook = nullptr;
}

}  // namespace relate::test
