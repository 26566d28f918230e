#include <catch2/catch.hpp>

#include <array>
#include <cmath>
#include <cstdlib>
#include <random>

#include "base/base64.h"
#include "base/tuple.h"
#include "sql/text_tests.h"
#include "support/connection.h"

namespace relate::test {
namespace {

std::string randomText(std::mt19937& random, size_t mostPieces) {
  constexpr auto kPieces = std::to_array<std::string_view>({"a", "A", "b", "é", "€", "%", "_"});
  std::string text;
  for (size_t left = random() % (mostPieces + 1); left > 0; --left) text += kPieces.at(random() % kPieces.size());
  return text;
}

}  // namespace

TEST_CASE("a LIKE test agrees with SQLite's") {
  const Connection db;
  std::mt19937 random(1);
  int matches = 0;
  for (int i = 0; i < 20000; ++i) {
    const std::string text = randomText(random, 5);
    const std::string pattern = randomText(random, 4);
    CAPTURE(text, pattern);
    const bool expected = db.integer("SELECT ?1 LIKE ?2", {text, pattern}) != 0;
    REQUIRE(sql::passes(text, sql::TextTest::Like, pattern, sql::TextCase::Ascii) == expected);
    matches += expected ? 1 : 0;
  }
  CHECK(matches > 500);
}

TEST_CASE("the other text tests have no wildcards") {
  CHECK(sql::passes("50% Off", sql::TextTest::Contains, "% o", sql::TextCase::Ascii));
  CHECK_FALSE(sql::passes("50% Off", sql::TextTest::Contains, "% o", sql::TextCase::Exact));
  CHECK_FALSE(sql::passes("abc", sql::TextTest::StartsWith, "a_", sql::TextCase::Ascii));
  CHECK(sql::passes("abc", sql::TextTest::EndsWith, "bc", sql::TextCase::Exact));
  CHECK_FALSE(sql::passes("bc", sql::TextTest::EndsWith, "abc", sql::TextCase::Exact));
  CHECK(sql::passes("", sql::TextTest::Contains, "", sql::TextCase::Exact));
}

TEST_CASE("base64 comes back as it went, at every length") {
  Arena arena;
  std::string bytes;
  for (int length = 0; length < 70; ++length, bytes += static_cast<char>(length * 37)) {
    std::string text(base64Length(bytes.size()), ' ');
    encodeBase64(bytes, text.data());
    REQUIRE(decodeBase64(text, arena) == bytes);
  }
  CHECK(decodeBase64("-_8", arena) == "\xFB\xFF");
  CHECK_FALSE(decodeBase64("a", arena));
  CHECK_FALSE(decodeBase64("ab!=", arena));
}

TEST_CASE("a real's text reads back as the same real") {
  std::mt19937_64 random(2);
  for (int i = 0; i < 20000; ++i) {
    const double number = std::ldexp(static_cast<double>(random() >> 11), static_cast<int>(random() % 1900) - 1000);
    std::array<char, kRealTextBytes + 1> text{};
    formatReal(text.data(), number);
    REQUIRE(std::strtod(text.data(), nullptr) == number);
    REQUIRE(std::string_view(text.data()).find_first_of(".e") != std::string_view::npos);
  }
}

TEST_CASE("a tuple owns its bytes") {
  std::string text = "a key of more than sixteen bytes";
  const std::array values{Value::ofText(text), Value::ofInteger(7), Value::ofBlob("")};
  const Tuple copy = Tuple(Tuple(values).values());
  text.assign(text.size(), 'x');
  CHECK(copy[0].bytes() == "a key of more than sixteen bytes");
  CHECK(copy[1] == Value::ofInteger(7));
  CHECK(copy[2].type() == Value::Type::Blob);
}

}  // namespace relate::test
