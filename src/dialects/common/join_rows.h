#pragma once

#include <span>
#include <string_view>

#include "dialects/common/scope.h"
#include "request/query.h"

/// What requests may say of the join row of a many-many relation.
namespace relate::dialects {

constexpr std::string_view kLinkKey = "$link";

/// A relation that is not polymorphic and stores its links where `relation` does.
inline const schema::Relation& firstVariant(const schema::Relation& relation) {
  return relation.polymorphic() ? *relation.variants[0] : relation;
}

/// Throws InvalidValue, naming `word`, unless `relation` is a many-many. It may be null.
void requireJoinRow(const schema::Relation* relation, std::string_view word, const Node& at);

/// The metadata column that the key of `member` names, or one that the engine owns. Throws UnknownField.
const schema::Column& linkColumn(const schema::Relation& relation, const Node& member);
/// As `linkColumn`, where `member` gives it a value.
const schema::Column& writableLinkColumn(const schema::Relation& relation, const Node& member);

/// An object under `name` with the metadata of the join row that led to `scope`, then its capability fields.
request::Field linkField(const Scope& scope, std::string_view name);

}  // namespace relate::dialects
