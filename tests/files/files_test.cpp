#include <iconv.h>

#include "support/bookshop.h"
#include "support/checks.h"

namespace relate::test {
namespace {

using namespace std::string_literals;

/// The text of a file, and the call that takes its bytes as `readfile()` gives them.
struct File {
  std::string_view call;
  std::string text;
};

const auto kFiles = std::to_array<File>({
    {"SELECT nested_write(CAST(?1 AS BLOB))",
     "{\n  \"model\": \"authors\", \"operation\": \"create\",\n  \"data\": {\"name\": \"Brontë // 📚\"}\n}\n"},
    {"SELECT value FROM nested_rows('genres', CAST(?1 AS BLOB))",
     "{\n  \"take\": 1,\n  \"where\": {\"label\": {\"not\": \"Brontë // 📚\"}}\n}\n"},
    {"SELECT relate_define(CAST(?1 AS BLOB))",
     "{\n  \"relations\": [],\n  \"resources\": [{\"name\": \"Brontë // 📚\"}]\n}\n"},
    {"SELECT relate('books', 2, CAST(?1 AS BLOB))", "{\n  \"author\": 2,\n  \"genres\": \"Brontë // 📚\"\n}\n"},
});

std::string encoded(std::string text, const std::string& encoding) {
  std::string bytes(text.size() * 4, '\0');
  char* in = text.data();
  char* out = bytes.data();
  size_t inLeft = text.size();
  size_t outLeft = bytes.size();
  iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
  iconv(converter, &in, &inLeft, &out, &outLeft);
  iconv_close(converter);
  REQUIRE(inLeft == 0);
  return bytes.substr(0, bytes.size() - outLeft);
}

std::string replaced(std::string text, std::string_view old, std::string_view replacement) {
  for (size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += replacement.size()) {
    text.replace(at, old.size(), replacement);
  }
  return text;
}

struct Shop {
  Shop() {
    createBookshop(db);
    db.exec("INSERT INTO genres VALUES ('Brontë // 📚', 'odd')");
  }

  std::string outcome(std::string_view call, const std::string& bytes) const {
    db.exec("BEGIN");
    std::string result = db.value(call, {bytes});
    result += db.dump();
    db.exec("ROLLBACK");
    return result;
  }

  Connection db;
};

/// One element of SQLite's JSONB.
std::string jsonb(int type, const std::string& payload) {
  const auto byte = [](size_t value) { return std::string(1, static_cast<char>(value)); };
  const size_t size = payload.size();
  return (size < 12 ? byte(size << 4 | type) : byte(0xC0 | type) + byte(size)) + payload;
}

}  // namespace

TEST_CASE_METHOD(Shop, "a file gives the same in any Unicode form, with any line ends, and with comments") {
  const File file = GENERATE(from_range(kFiles));
  const std::string clean = outcome(file.call, file.text);
  const std::string commented = "// head\n/* a\n * b */\n" + replaced(file.text, "\n}\n", ", // last\n}\n// tail");
  for (const std::string& text : {file.text, commented, "\n\n\t " + file.text + "\n\n"}) {
    for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
      for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
        for (const char* mark : {"", "\uFEFF"}) {
          CAPTURE(text, lineEnd, encoding, mark);
          CHECK(outcome(file.call, encoded(mark + replaced(text, "\n", lineEnd), encoding)) == clean);
        }
      }
    }
  }
}

TEST_CASE_METHOD(Shop, "a file that cannot be read gets a message that names the cause") {
  const File file = GENERATE(from_range(kFiles));
  const std::string utf16 = encoded(file.text, "UTF-16LE");
  const std::vector<std::pair<std::string, std::string>> causes{
      {replaced(replaced(file.text, "ë", "\xEB"), "📚", ""), "another encoding at line 3"},
      {encoded(file.text, "UTF-32LE"), "UTF-32"},
      {encoded("\uFEFF" + file.text, "UTF-32BE"), "UTF-32"},
      {utf16.substr(0, utf16.size() - 1), "UTF-16 text is broken"},
      {replaced(file.text, "\"B", "“B"), "curly quote"},
      {replaced(file.text, "\"", "'"), "single quote"},
      {replaced(file.text, "  ", "\u00A0 "), "no-break space"},
      {"```json\n" + file.text + "```\n", "Markdown code fence"},
      {"# about\n" + file.text, "comment starts with #"},
      {replaced(file.text, "\n}", ", \"n\": NaN}"), "no NaN or Infinity"},
      {replaced(file.text, "\n}", ", \"n\": -Infinity}"), "no NaN or Infinity"},
      {file.text + "\0"s, "NUL character"},
      {file.text + file.text, "line 5, column 1"},
      {file.text.substr(0, file.text.size() - 2), "line 4"},
  };
  for (const auto& [bytes, cause] : causes) {
    CHECK_THAT(checkRefused(db, "INVALID_JSON", file.call, {bytes}).message, Catch::Contains(cause));
  }
}

TEST_CASE_METHOD(Shop, "JSONB gives what its text gives") {
  enum Type : uint8_t { True = 1, Integer = 3, HexInteger = 4, Text = 7, Escaped = 8, Raw = 10, Array = 11, Object };
  const auto member = [](const char* key, const std::string& value) { return jsonb(Text, key) + value; };
  const std::string data = member("id", jsonb(HexInteger, "0x10")) + member("title", jsonb(Raw, "\"é\"\n")) +
                           member("stocked", jsonb(True, "")) +
                           member("notes", jsonb(Array, jsonb(Integer, "-1") + jsonb(Escaped, "\\u00e9")));
  const std::string args = jsonb(Object, member("data", jsonb(Object, data)));
  constexpr std::string_view kCreate = "SELECT nested_write('books', 'create', CAST(?1 AS BLOB))";
  CHECK(outcome(kCreate, args) ==
        outcome(kCreate, R"({"data": {"id": 16, "title": "\"é\"\n", "stocked": true, "notes": [-1, "é"]}})"));
  for (size_t size = 1; size < args.size(); ++size) checkRefused(db, "INVALID_", kCreate, {args.substr(0, size)});
}

}  // namespace relate::test
