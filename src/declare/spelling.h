#pragma once

#include <string>
#include <string_view>

#include "schema/declaration.h"

/// Recognizes one name in the spellings that frameworks give it: `blog_posts`, `BlogPost`.
namespace relate::declare {

/// `name` in lower case, without `_`, `-` and spaces.
std::string folded(std::string_view name);

/// `folded(name)`, then what its English singular may be.
schema::Names singulars(std::string_view name);

/// Whether the two differ at most in spelling and number.
bool isSameNoun(std::string_view a, std::string_view b);

/// Whether `name` ends with `noun`, in any spelling and number.
bool endsWithNoun(std::string_view name, std::string_view noun);

/// Whether a word of `name` is the last word of `table`, as one of `post_likes` is that of `blog_posts`.
bool mentionsTable(std::string_view name, std::string_view table);

/// Whether the first word of `role` has the stem of a word of `name`, as `likedBy` has with `post_likes`.
bool sharesStem(std::string_view name, std::string_view role);

/// Whether `name` is made of the two nouns in either order, as `posts_tags` and `_PostToTag` are.
bool joinsNouns(std::string_view name, std::string_view a, std::string_view b);

}  // namespace relate::declare
