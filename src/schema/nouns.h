#pragma once

#include <string>
#include <string_view>
#include <vector>

/// The English number of a name's last word. Results keep the spelling of the name, up to the ending that changes.
namespace relate::schema {

/// The plurals that `name` may have, the usual one first. Empty if it looks like a plural itself.
std::vector<std::string> pluralsOf(std::string_view name);

/// Whatever `name` may be the plural of. It includes every name whose `pluralsOf` include `name`.
std::vector<std::string> singularsOf(std::string_view name);

/// Whether a word of `name` starts at `place`, as in `blog_post` and `BlogPost`.
bool startsWord(std::string_view name, size_t place);

}  // namespace relate::schema
