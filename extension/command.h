#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "dialects/dialects.h"

namespace relate::extension {

/// What to do with a request.
enum class Mode : uint8_t {
  Read,
  Write,
  /// Open a read, whose records the caller takes one at a time.
  Stream,
  Explain,
};

/// What an entry point asks of the engine.
struct Command {
  Mode mode;
  /// Both are set in the split form, whose `json` holds the args alone.
  std::optional<std::string_view> model;
  std::optional<std::string_view> operation;
  std::string_view json;
  /// For an entry point whose arguments are no request of a dialect: makes one of them and of the parsed `json`.
  /// Such a request is never kept.
  std::function<request::Request(const dialects::Environment& environment, const json::Node& body)> normalize;
};

}  // namespace relate::extension
