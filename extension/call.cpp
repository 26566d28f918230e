#include "call.h"

#include <charconv>
#include <chrono>

#include <algorithm>
#include <array>
#include "json/decode.h"
#include "json/parse.h"

namespace relate::extension {
namespace {

constexpr unsigned kJsonSubtype = 'J';

int64_t clockMilliseconds() {
  const auto sinceEpoch = std::chrono::system_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::milliseconds>(sinceEpoch).count();
}

[[noreturn]] void refuseOption(const json::Node& option, std::string_view expected) {
  json::fail(Code::InvalidValue, concat("expected ", expected, ", not ", option.describe()), &option);
}

/// The options of access rules are left out for a slip in one of the others.
[[noreturn]] void refuseUnknownOption(const json::Node& option) {
  const bool isSlip = !didYouMean(option.key(), std::array<std::string_view, 3>{"dialect", "actor", "now"}).empty();
  json::fail(Code::InvalidValue,
             concat("there is no option ", inQuotes(option.key()), "; the options are dialect, actor and now",
                    isSlip ? "" : ", and for access rules role, claims and as"),
             &option);
}

Value actorOf(const json::Node& option) {
  if (option.isString()) return Value::ofText(option.text());
  if (option.isInteger()) return Value::ofInteger(option.integer());
  if (!option.isNull()) refuseOption(option, "a string, an integer or null");
  return {};
}

}  // namespace

Call::Call(Connection& connection)
    : connection_(connection),
      limits_(connection.settings.limits()),
      out_(limits_.maxResultBytes),
      stamps_{
          .now = clockMilliseconds(), .actor = connection.settings.actor().copiedTo(arena_), .ids = &connection.ids} {}

std::string_view Call::text(sqlite3_value* argument, std::string_view what) {
  const Value value = sqlite::toValue(argument);
  if (value.type() != Value::Type::Text) {
    throw Error(Code::InvalidValue, concat("the ", what, " must be text, not ", value.describe()));
  }
  return value.bytes();
}

std::string_view Call::jsonText(sqlite3_value* argument, std::string_view what) {
  const Value value = sqlite::toValue(argument);
  if (!value.hasBytes()) {
    const std::string_view hint = value.isNull() ? " (readfile() gives NULL for a file that it cannot read)" : "";
    throw Error(Code::InvalidValue, concat("the ", what, " must be JSON text, not ", value.describe(), hint));
  }
  checkRequestSize(value.bytes(), what);
  return json::decode(value, arena_);
}

void Call::checkRequestSize(std::string_view text, std::string_view what) const {
  if (std::ssize(text) <= limits_.maxRequestBytes) return;
  throw Error(Code::LimitExceeded,
              limitProblem(concat("too many bytes in the ", what), "max_request_bytes", limits_.maxRequestBytes));
}

void Call::lowerLimits(const Limits& most) {
  for (const auto limit :
       {&Limits::maxRequestBytes, &Limits::maxResultBytes, &Limits::maxDepth, &Limits::maxRepeatedMs}) {
    limits_.*limit = std::min(limits_.*limit, most.*limit);
  }
  out_.setLimit(limits_.maxResultBytes);
}

const json::Node& Call::json(sqlite3_value* argument, std::string_view what) {
  return json::parse(jsonText(argument, what), arena_);
}

const json::Node& Call::scalar(const Value& value, std::string_view what) {
  json::Writer text;
  text.value(value);
  return json::parse(text.text(), arena_, what);
}

const json::Node* Call::optionsObject(sqlite3_value* options) {
  if (options == nullptr || sqlite3_value_type(options) == SQLITE_NULL) return nullptr;
  const json::Node& object = json::parse(jsonText(options, "options"), arena_, "options");
  if (!object.isObject()) refuseOption(object, "an object");
  return &object;
}

void Call::readOptions(sqlite3_value* options, bool explains) {
  const json::Node* object = optionsObject(options);
  if (object == nullptr) return;
  for (const json::Node& option : *object) {
    if (option.key() == "actor") {
      stamps_.actor = actorOf(option);
    } else if (option.key() == "now") {
      if (!option.isInteger()) refuseOption(option, "an integer of epoch milliseconds");
      stamps_.now = option.integer();
    } else if (option.key() == "dialect") {
      if (!option.isString()) refuseOption(option, "the name of a dialect");
      dialect_ = dialects::dialectNamed(option.text(), &option);
    } else if (!caller_.readOption(option)) {
      refuseUnknownOption(option);
    }
  }
  caller_.finishOptions(explains);
}

void Call::atomically(const std::function<void(const schema::SharedCatalog&)>& work) {
  atomicallyAlter([&] {
    // The write lock keeps the catalog true, so the snapshot's own read can end here.
    const schema::SharedCatalog catalog = connection_.schemas.snapshot().catalog;
    work(catalog);
  });
}

void Call::atomicallyAlter(const std::function<void()>& work) const {
  database().atomically([&] {
    work();
    checkResultSize();
    return true;
  });
}

void Call::checkResultSize() const {
  out_.checkRoom(0);
  const int most = sqlite3_limit(database().handle(), SQLITE_LIMIT_LENGTH, -1);
  if (out_.text().size() > static_cast<size_t>(most)) {
    throw Error(Code::LimitExceeded, limitProblem("the result is too large", "SQLITE_LIMIT_LENGTH", most), {},
                SQLITE_TOOBIG);
  }
}

void Call::giveResult(sqlite3_context* context) {
  const std::string_view text = out_.text();
  if (text == "null") return sqlite3_result_null(context);
  const char* end = text.data() + text.size();
  if (int64_t count = 0; std::from_chars(text.data(), end, count).ptr == end) {
    return sqlite3_result_int64(context, count);
  }
  checkResultSize();
  // With no length SQLite knows that the text ends in NUL, and need not copy it to add one.
  sqlite3_result_text(context, out_.release(), -1, json::Writer::dispose);
  sqlite3_result_subtype(context, kJsonSubtype);
}

void giveJsonCopy(sqlite3_context* context, std::string_view json) {
  sqlite::setResult(context, Value::ofText(json));
  sqlite3_result_subtype(context, kJsonSubtype);
}

}  // namespace relate::extension
