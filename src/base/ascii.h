#pragma once

#include <string_view>

/// Classes of ASCII characters, which unlike those of <cctype> do not depend on the locale.
namespace relate {

constexpr bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isLowerCase(char c) { return c >= 'a' && c <= 'z'; }

constexpr char lowerAscii(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; }
constexpr char upperAscii(char c) { return isLowerCase(c) ? static_cast<char>(c - ('a' - 'A')) : c; }

constexpr bool isLetter(char c) { return isLowerCase(lowerAscii(c)); }
constexpr bool isLetterOrDigit(char c) { return isLetter(c) || isDigit(c); }

/// Whether SQLite takes `c` in a name that has no quotes.
constexpr bool isSqlWordCharacter(char c) { return isLetterOrDigit(c) || c == '_' || c == '$' || !isAscii(c); }

// The digits of each base, in the order of their values.
constexpr std::string_view kBase16 = "0123456789abcdef";
constexpr std::string_view kBase36 = "0123456789abcdefghijklmnopqrstuvwxyz";
constexpr std::string_view kCrockfordBase32 = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

}  // namespace relate
