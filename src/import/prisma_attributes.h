#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "import/prisma_syntax.h"

/// Reads the attributes of a block or a field. Each function throws SchemaInvalid at the mistake that it finds.
namespace relate::import::prisma {

using Words = std::initializer_list<std::string_view>;

/// Refuses an attribute that is neither one of `known` nor a native type such as `@db.Text`.
void requireKnown(const std::vector<Attribute>& attributes, Words known);

/// The attribute called `name`, which may be there once; null if it is not.
const Attribute* findAttribute(const std::vector<Attribute>& attributes, std::string_view name);

/// The arguments of an attribute.
class Arguments {
 public:
  /// The first of `names` may be given without its name.
  Arguments(const Attribute& attribute, Words names);

  const Expression* find(std::string_view name) const;
  const Expression& required(std::string_view name) const;

 private:
  std::string_view nameOf(const Expression& argument) const {
    return argument.label.empty() ? first_ : std::string_view(argument.label);
  }

  const Attribute& attribute_;
  std::string_view first_;
};

[[noreturn]] void refuseValue(std::string_view expected, const Expression& found);

/// The content of a string that names something.
const std::string& asName(const Expression& string);

/// What `@map` or `@@map` says, else `name`.
std::string mappedName(const std::vector<Attribute>& attributes, const std::string& name);

}  // namespace relate::import::prisma
