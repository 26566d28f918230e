#pragma once

#include <initializer_list>
#include <span>
#include <string_view>

#include "dialects/common/arguments.h"
#include "dialects/common/filter_grammar.h"
#include "dialects/common/scope.h"
#include "request/request.h"

namespace relate::dialects {

/// One request, with its model and operation known.
struct Invocation {
  const Scope& scope;
  const json::Node& body;
  /// The keys of `body` that named the model, the operation and the dialect.
  Names envelope;

  Arguments arguments(std::initializer_list<std::string_view> names) const { return {body, names, envelope}; }
};

/// An operation by its name.
template <class Request>
struct Entry {
  std::string_view name;
  Request (*normalize)(const Invocation& invocation);
};

/// All that the entry points know of a dialect.
struct FrontEnd {
  Dialect id;
  std::string_view name;
  /// Empty for a write language.
  std::span<const Entry<request::Read>> reads;
  std::span<const Entry<request::Write>> writes;
  /// The many-row read with no default limit; null for a write language.
  request::Query (*rows)(const Invocation& invocation) = nullptr;
  FilterGrammar filters;
  /// Knows the operators of its writes, so that another dialect can say whose they are.
  bool (*hasWriteOperator)(std::string_view word) = nullptr;
};

}  // namespace relate::dialects
