#include "base/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "base/text.h"
#include "base/value.h"

namespace relate {
namespace {

/// Reads text from the left.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool done() const { return rest_.empty(); }

  /// Moves past the next character if it is one of `characters`.
  bool skip(std::string_view characters) {
    if (done() || characters.find(rest_[0]) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view digits() {
    const std::string_view found = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(found.size());
    return found;
  }

 private:
  std::string_view rest_;
};

std::optional<int64_t> exponentOf(Scanner& scanner) {
  if (!scanner.skip("eE")) return 0;
  const bool negative = !scanner.skip("+") && scanner.skip("-");
  const std::string_view digits = scanner.digits();
  int exponent = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), exponent).ec != std::errc()) return std::nullopt;
  return negative ? -exponent : exponent;
}

}  // namespace

std::optional<int64_t> exactInteger(std::string_view text) {
  Scanner scanner(text);
  const int64_t sign = scanner.skip("-") ? -1 : 1;
  const std::string_view whole = scanner.digits();
  const std::string_view fraction = scanner.skip(".") ? scanner.digits() : "";
  const std::optional<int64_t> exponent = exponentOf(scanner);
  if (whole.empty() || !exponent || !scanner.done()) return std::nullopt;

  int64_t value = 0;
  const auto append = [&](int digit) {
    return !__builtin_mul_overflow(value, 10, &value) && !__builtin_add_overflow(value, sign * digit, &value);
  };
  int64_t beforePoint = static_cast<int64_t>(whole.size()) + *exponent;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) {
      if (beforePoint-- > 0 ? !append(digit - '0') : digit != '0') return std::nullopt;
    }
  }
  for (; beforePoint > 0 && value != 0; --beforePoint) {
    if (!append(0)) return std::nullopt;
  }
  return value;
}

std::optional<double> finiteReal(std::string_view text) {
#ifdef __cpp_lib_to_chars
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
  return number;
#else
  // libc++ may lack `from_chars` for doubles. `strtod` expects the locale's decimal point, so it is given none.
  Scanner scanner(text);
  const std::string_view sign = scanner.skip("-") ? "-" : "";
  const std::string_view whole = scanner.digits();
  const std::string_view fraction = scanner.skip(".") ? scanner.digits() : "";
  const std::optional<int64_t> exponent = exponentOf(scanner);
  const std::string digits = concat(whole, fraction);
  if (digits.empty() || !exponent || !scanner.done()) return std::nullopt;
  const double number = std::strtod(concat(sign, digits, 'e', *exponent - std::ssize(fraction)).c_str(), nullptr);
  const bool underflows = number == 0 && digits.find_first_not_of('0') != std::string::npos;
  return std::isfinite(number) && !underflows ? std::optional(number) : std::nullopt;
#endif
}

std::optional<double> exactReal(int64_t integer) {
  const auto number = static_cast<double>(integer);
  if (number < 0x1p63 && static_cast<int64_t>(number) == integer) return number;
  // JavaScript writes a large double as an integer with its shortest digits.
  std::array<char, kRealTextBytes> buffer{};
  if (exactInteger({buffer.data(), formatReal(buffer.data(), number)}) == integer) return number;
  return std::nullopt;
}

}  // namespace relate
