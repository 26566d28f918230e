#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "write/changes.h"
#include "write/session.h"

namespace relate::write {

/// What happens to a parent row.
enum class Fate : uint8_t { Deleted, Rekeyed };

inline schema::KeyAction actionOf(const schema::ForeignKey& key, Fate fate) {
  return fate == Fate::Deleted ? key.onDelete : key.onUpdate;
}

/// Whether that action is a declaration's, on a key that SQLite knows without it.
inline bool isDeclared(const schema::ForeignKey& key, Fate fate) {
  return fate == Fate::Deleted ? key.declaresOnDelete : key.declaresOnUpdate;
}

inline bool isFollowedBySqlite(const Session& session, const schema::ForeignKey& key, Fate fate) {
  return session.enforces(key) && !isDeclared(key, fate);
}

/// Whether `action` writes to the children, and does not only look at them.
inline bool writesChildren(schema::KeyAction action) {
  return action != schema::KeyAction::NoAction && action != schema::KeyAction::Restrict;
}

/// A test of a foreign key, given what happens to its parent.
using KeyTest = std::function<bool(const schema::ForeignKey& key, Fate fate)>;

/// Whether `test` holds for a key to `table`, or to a table that the actions of those keys reach.
bool anyKeyReached(const schema::Table& table, Fate fate, const KeyTest& test);

/// Whether the action of `key` gives a child another identity.
bool rewritesIdentity(const schema::ForeignKey& key, Fate fate);

/// The rows of one statement, and those that SQLite's own key actions delete or rekey with them. SQLite does not tell
/// which those are, so they are looked for before the statement runs.
class Cascade {
 public:
  struct Node {
    Row before;
    Fate fate;
    /// For `Rekeyed`: the columns that may change.
    schema::Columns changed;
  };

  /// It follows only the keys that lead to one for which `matters` holds. `changes` is null for a delete.
  Cascade(Session& session, std::vector<Row> rows, const Changes* changes, const KeyTest& matters,
          const json::Node* at);

  /// The statement's own rows come first.
  const std::vector<Node>& nodes() const { return nodes_; }
  /// Whether `key` sees what happens to `node`.
  static bool affects(const Node& node, const schema::ForeignKey& key);

  /// After the statement: the keys that changed. `rekeyed` holds its own rows as they are now, unless it deleted them.
  std::vector<KeyChange> keyChanges(std::span<const Row> rekeyed) const;

 private:
  struct Edge {
    size_t parent;
    size_t child;
    const schema::ForeignKey* key;
  };

  void expand(const KeyTest& matters);
  std::optional<size_t> reach(size_t parent, const schema::ForeignKey& key, Row row, Fate fate);
  bool passOn(const Edge& edge, std::vector<Row>& rows) const;

  Session& session_;
  const json::Node* at_;
  std::vector<Node> nodes_;
  size_t ownRows_;
  /// Of each node, by its table and identity. It is filled once a child is reached.
  std::map<std::pair<const schema::Table*, std::string>, size_t> positions_;
  /// The edges that rekey a child.
  std::vector<Edge> edges_;
};

}  // namespace relate::write
