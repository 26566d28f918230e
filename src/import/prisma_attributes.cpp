#include "import/prisma_attributes.h"

#include <algorithm>
#include <functional>

namespace relate::import::prisma {
namespace {

bool isOneOf(std::string_view word, Words words) { return std::ranges::find(words, word) != words.end(); }

std::string hintFor(std::string_view word, Words words) {
  const std::string nearest = didYouMean(word, {words.begin(), words.size()});
  return nearest.empty() ? "; expected one of " + join(words, ", ", std::identity()) : nearest;
}

}  // namespace

void requireKnown(const std::vector<Attribute>& attributes, Words known) {
  for (const Attribute& attribute : attributes) {
    if (isOneOf(attribute.text, known) || attribute.text.find('.') != std::string::npos) continue;
    refuse(concat("there is no attribute ", inQuotes(attribute.text), " here", hintFor(attribute.text, known)),
           attribute.at);
  }
}

const Attribute* findAttribute(const std::vector<Attribute>& attributes, std::string_view name) {
  const Attribute* found = nullptr;
  for (const Attribute& attribute : attributes) {
    if (attribute.text != name) continue;
    if (found != nullptr) refuse(concat("the attribute ", inQuotes(name), " is given twice"), attribute.at);
    found = &attribute;
  }
  return found;
}

Arguments::Arguments(const Attribute& attribute, Words names) : attribute_(attribute), first_(*names.begin()) {
  for (const Expression& argument : attribute.items) {
    const std::string_view name = nameOf(argument);
    if (!isOneOf(name, names)) {
      refuse(concat(inQuotes(attribute.text), " has no argument ", inQuotes(name), hintFor(name, names)),
             argument.labelAt);
    }
    if (find(name) != &argument) refuse(concat("the argument ", inQuotes(name), " is given twice"), argument.at);
  }
}

const Expression* Arguments::find(std::string_view name) const {
  const auto found =
      std::ranges::find_if(attribute_.items, [&](const Expression& argument) { return nameOf(argument) == name; });
  return found == attribute_.items.end() ? nullptr : &*found;
}

const Expression& Arguments::required(std::string_view name) const {
  const Expression* argument = find(name);
  if (argument == nullptr) {
    refuse(concat(inQuotes(attribute_.text), " needs the argument ", inQuotes(name)), attribute_.at);
  }
  return *argument;
}

void refuseValue(std::string_view expected, const Expression& found) {
  std::string text = printable(found.text);
  if (found.kind == Expression::Kind::String) text = inQuotes(found.text);
  if (found.kind == Expression::Kind::Call) text += found.items.empty() ? "()" : "(...)";
  if (found.kind == Expression::Kind::Array) text = found.items.empty() ? "an empty list" : "a list";
  if (found.kind == Expression::Kind::Object) text = "an object";
  refuse(concat("expected ", expected, ", not ", text), found.at);
}

const std::string& asName(const Expression& string) {
  if (string.kind != Expression::Kind::String || string.text.empty() || string.text.find('\0') != std::string::npos) {
    refuseValue("a name in double quotes", string);
  }
  return string.text;
}

std::string mappedName(const std::vector<Attribute>& attributes, const std::string& name) {
  const Attribute* map = findAttribute(attributes, "map");
  return map == nullptr ? name : asName(Arguments(*map, {"name"}).required("name"));
}

}  // namespace relate::import::prisma
