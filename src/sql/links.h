#pragma once

#include <functional>
#include <optional>

#include "schema/links.h"
#include "sql/builder.h"

/// The conditions that link rows. They compare keys as a foreign key does, by the parent's collation and affinity, in
/// a form that an index can serve.
namespace relate::sql {

/// The character that follows `/`, as SQL: it ends the range of a subtree's paths. BINARY compares the bytes of the
/// database's encoding, and in UTF-16le the low byte comes first, so there it is U+012F.
constexpr std::string_view kAfterSlash = "min('0', char(303))";

/// A row that is known when a condition is tested: another table of the statement, or parameters that hold the
/// columns needed, in order.
class Known {
 public:
  Known(TableAlias alias) : alias_(alias) {}  // NOLINT(google-explicit-constructor)
  Known(Parameter first) : first_(first) {}   // NOLINT(google-explicit-constructor)
  /// A row whose values are NULL unless the condition that `guard` writes holds. `guard` must outlive it.
  Known(TableAlias alias, const std::function<void()>& guard) : alias_(alias), guard_(&guard) {}

  /// A row in parameters, whose children or join rows are among those that the lists from `narrowing` on identify.
  Known(Parameter first, Parameter narrowing) : first_(first), narrowing_(narrowing) {}

  bool isParameter() const { return !alias_; }
  const std::optional<Parameter>& narrowing() const { return narrowing_; }

  /// Writes its value of `column`, the `index`th that is needed. `bare` takes away the column's affinity.
  void append(Builder& sql, size_t index, const schema::Column* column, bool bare) const;

 private:
  std::optional<TableAlias> alias_;
  Parameter first_;
  std::optional<Parameter> narrowing_;
  const std::function<void()>* guard_ = nullptr;
};

/// `child` points to the known row, of which the key's parent columns are needed.
void appendPointsTo(Builder& sql, const schema::ForeignKey& key, TableAlias child, Known parent);

/// The known row, of which the `pointerColumns` are needed, points to `parent`.
void appendPointedTo(Builder& sql, const schema::ForeignKey& key, TableAlias parent, Known child);

/// The target of `relation` as `target`, and its join table if it has one: a part of a FROM clause.
void appendTables(Builder& sql, const schema::Relation& relation, TableAlias target, Verb verb = Verb::Read);

/// `target` is related to the known row, of which the `sourceColumns` are needed.
void appendLink(Builder& sql, const schema::Relation& relation, Known source, TableAlias target);

/// `source` is related to the known row, in a form that finds it from there. Through a join table the known row is the
/// join row.
void appendLinkBack(Builder& sql, const schema::Relation& relation, Known target, TableAlias source);

/// A SELECT of the source's identity for each link of `relation`, up to the end of its WHERE clause. It starts from
/// the targets, so it needs no index on their key. With a `value` of the target, that is a further column, named as
/// `kLinkedValue`.
void appendSelectSources(Builder& sql, const schema::Relation& relation, TableAlias target,
                         const schema::Column* value = nullptr);
constexpr std::string_view kLinkedValue = "relate_private_value";

/// The row `alias` of `table` is the one whose identity the parameters hold.
void appendIdentityIs(Builder& sql, const schema::Table& table, TableAlias alias, Parameter first);

/// `column`, under the collation by which it is unique.
void appendKeyColumn(Builder& sql, Qualified column);

}  // namespace relate::sql
