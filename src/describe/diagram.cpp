#include "describe/diagram.h"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>
#include <vector>

#include "describe/columns.h"

namespace relate::describe {
namespace {

using schema::Link;
using schema::Relation;

/// Whether Mermaid shows `text[at]`, an ASCII character, as it is. It reads Markdown and HTML inside quotes, and takes
/// any line with `direction TB` for a command.
bool standsForItself(std::string_view text, size_t at) {
  constexpr std::string_view kCommand = "direction";
  const char next = at + 1 < text.size() ? text[at + 1] : '\0';
  if (text[at] == '_') return isLetterOrDigit(next) || !isAscii(next);
  if (text[at] == ' ' || text[at] == '-' || text[at] == '.')
    return at > 0 && next != '\0' && (text[at] == ' ' || next != ' ');
  const bool endsCommand =
      at + 1 >= kCommand.size() && sameName(text.substr(at + 1 - kCommand.size(), kCommand.size()), kCommand);
  return isLetterOrDigit(text[at]) && !(endsCommand && (next == ' ' || !isAscii(next)));
}

/// `text` for use between quotes, with Mermaid's entity codes.
std::string escaped(std::string_view text) {
  std::string out;
  for (size_t at = 0; at < text.size();) {
    const size_t length = utf8Length(text.substr(at));
    if (length == 0) {
      out += "#65533;";
    } else if (length > 1 || standsForItself(text, at)) {
      out += text.substr(at, length);
    } else {
      out += concat('#', static_cast<int>(text[at]), ';');
    }
    at += std::max<size_t>(length, 1);
  }
  return out;
}

/// Mermaid takes no empty name, so that is a zero-width space.
std::string entityName(const schema::Table& table) {
  return concat('"', table.name.empty() ? "#8203;" : escaped(table.name), '"');
}

/// Whether Mermaid takes a character of several bytes in a word: those from U+00C0 on, but no kind of space.
bool isWordCharacter(std::string_view character) {
  return character.size() > 1 && character[0] != '\xC2' && !character.starts_with("\xE2\x80") &&
         character != "\xE2\x81\x9F" && character != "\xE1\x9A\x80" && character != "\xE3\x80\x80" &&
         character != "\xEF\xBB\xBF";
}

/// The nearest word to `name` that can be an attribute. Not every version of Mermaid can quote one.
std::string attributeWord(std::string_view name) {
  std::string word;
  while (!name.empty()) {
    const std::string_view character = name.substr(0, std::max<size_t>(utf8Length(name), 1));
    word += isLetterOrDigit(character[0]) || isWordCharacter(character) ? character : "_";
    name.remove_prefix(character.size());
  }
  const std::string start = lowered(word.substr(0, 2));
  const bool isKeyword = (start == "pk" || start == "fk" || start == "uk") && (word.size() == 2 || !isAscii(word[2]));
  return word.empty() || isDigit(word[0]) || isKeyword ? "_" + word : word;
}

std::string attributeLine(const schema::Table& table, const schema::Column& column) {
  std::vector<std::string_view> keys;
  const bool isPrimary = schema::contains(table.primaryKey, &column);
  const auto holdsIt = [&](const schema::ForeignKey* key) {
    return !key->parent->concealed && schema::contains(key->columns, &column);
  };
  if (isPrimary) keys.emplace_back("PK");
  if (std::ranges::any_of(table.keysOut, holdsIt)) keys.emplace_back("FK");
  const bool isWholeKey = isPrimary && table.primaryKey.size() == 1;
  if (!isWholeKey && table.isUnique(schema::Columns{&column})) keys.emplace_back("UK");
  const std::string word = attributeWord(column.name);
  return concat("    ", typeOf(column), ' ', word, keys.empty() ? "" : " ", join(keys, ", ", std::identity()),
                word == column.name ? "" : concat(" \"", escaped(column.name), '"'), '\n');
}

/// The two directions of one relation share a line.
class Lines {
 public:
  void add(const Relation& variant, std::string_view name) {
    if (variant.link == Link::Ancestors || variant.link == Link::Descendants || variant.target->concealed) return;
    const bool isJoin = variant.link == Link::JoinRow;
    const bool isBack = isJoin ? places_.contains({variant.farKey, variant.key}) : variant.link == Link::KeyHere;
    const Keys keys = isJoin && isBack ? Keys(variant.farKey, variant.key) : Keys(variant.key, variant.farKey);
    const auto [place, isNew] = places_.try_emplace(keys, lines_.size());
    if (isNew) lines_.push_back({endsOf(variant), {}, {}});
    Line& line = lines_[place->second];
    std::string& label = isBack ? line.back : line.forth;
    if (label.empty()) label = escaped(name);
  }

  void appendTo(std::string& out) const {
    for (const Line& line : lines_) {
      out += concat("  ", line.ends, " : \"", line.forth, line.forth.empty() || line.back.empty() ? "" : " / ",
                    line.back, "\"\n");
    }
  }

 private:
  using Keys = std::pair<const schema::ForeignKey*, const schema::ForeignKey*>;

  struct Line {
    std::string ends;
    /// The relation's names on the left model and on the right one.
    std::string forth;
    std::string back;
  };

  /// A parent stands on the left.
  static std::string endsOf(const Relation& relation) {
    if (relation.link == Link::JoinRow) {
      return concat(entityName(*relation.source), relation.farKey->unique ? " |o--" : " }o--",
                    relation.key->unique ? "o| " : "o{ ", entityName(*relation.target));
    }
    const schema::ForeignKey& key = *relation.key;
    const bool hasParent = alwaysPoints(key) && key.resourceColumn == nullptr;
    return concat(entityName(*key.parent), hasParent ? " ||--" : " |o--", key.unique ? "o| " : "o{ ",
                  entityName(*key.child));
  }

  std::map<Keys, size_t> places_;
  std::vector<Line> lines_;
};

}  // namespace

std::string diagramOf(const schema::Catalog& catalog) {
  std::string out = "erDiagram\n";
  Lines lines;
  for (const schema::Table& table : catalog.tables()) {
    if (!table.problem.empty()) continue;
    out += concat("  ", entityName(table), " {\n");
    for (const schema::Column& column : table.columns) {
      if (!column.hidden) out += attributeLine(table, column);
    }
    out += "  }\n";
    for (const Relation* relation : table.relations) {
      for (const Relation* variant : variantsOf(*relation)) lines.add(*variant, relation->name);
    }
  }
  lines.appendTo(out);
  out.pop_back();
  return out;
}

}  // namespace relate::describe
