#include "import_function.h"

#include <array>

#include "base/enum_names.h"
#include "declare_functions.h"
#include "import/import.h"
#include "json/parse.h"

namespace relate::extension {
namespace {

using import::DateFormat;

struct ImportOptions {
  Scope scope = Scope::Connection;
  std::optional<DateFormat> dates;
};

/// The option and its words are those of Prisma's SQLite adapters.
DateFormat timestampFormatOf(const json::Node& option) {
  constexpr auto kFormats =
      std::to_array<EnumName<DateFormat>>({{DateFormat::Iso8601, "iso8601"}, {DateFormat::EpochMs, "unixepoch-ms"}});
  const auto format = option.isString() ? valueIn(kFormats, option.text()) : std::nullopt;
  if (!format)
    json::fail(Code::InvalidValue, R"(expected "iso8601" or "unixepoch-ms", not )" + option.describe(), &option);
  return *format;
}

ImportOptions readImportOptions(Call& call, sqlite3_value* argument) {
  ImportOptions options;
  const json::Node* object = call.optionsObject(argument);
  if (object == nullptr) return options;
  for (const json::Node& option : *object) {
    if (option.key() == "scope") {
      options.scope = scopeNamed(option);
    } else if (option.key() == "timestampFormat") {
      options.dates = timestampFormatOf(option);
    } else {
      json::fail(Code::InvalidValue,
                 concat("there is no option ", inQuotes(option.key()), "; the options are scope and timestampFormat"),
                 &option);
    }
  }
  return options;
}

/// Text, or the blob that `readfile()` gives, in any encoding that a JSON argument may have.
std::string_view schemaText(Call& call, sqlite3_value* argument) {
  const Value value = sqlite::toValue(argument);
  if (value.hasBytes()) return call.jsonText(argument, "schema");
  throw Error(Code::InvalidValue,
              concat("the schema must be the text of schema.prisma, not ", value.describe(),
                     value.isNull() ? " (readfile() gives NULL for a file that it cannot read)" : ""));
}

}  // namespace

void importSchema(Call& call, Arguments arguments) {
  const std::string_view format = Call::text(arguments[0], "format");
  if (format != "prisma") {
    throw Error(Code::InvalidValue, concat("there is no format ", inQuotes(format), "; the only one is prisma"));
  }
  const std::string_view text = schemaText(call, arguments[1]);
  const ImportOptions options = readImportOptions(call, arguments.size() > 2 ? arguments[2] : nullptr);
  const import::Document document = import::fromPrisma(call.database(), text, options.dates);
  try {
    defineDocument(call, json::parse(document.text, call.arena()), options.scope);
  } catch (const Error& error) {
    throw document.atOrigin(error);
  }
}

}  // namespace relate::extension
