#pragma once

#include "base/error.h"
#include "json/node.h"

namespace relate::write {

/// An error that depends on the stored rows: with other rows, the same request may succeed.
class Refusal : public Error {
 public:
  using Error::Error;
};

/// Throws a Refusal that names the path of `at`, which may be null.
[[noreturn]] inline void refuse(Code code, std::string_view problem, const json::Node* at,
                                int sqliteCode = Error::kSqliteError) {
  throw Refusal(code, problem, at == nullptr ? "" : at->path(), sqliteCode);
}

}  // namespace relate::write
