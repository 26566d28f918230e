#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "schema/model.h"
#include "sqlite/change_counter.h"

/// The part of a column's type that only its values can tell, such as the form of its dates.
namespace relate::schema {

struct HeldType {
  /// What a sample must decide.
  enum class Question : uint8_t {
    None,
    /// Whether it holds blobs. The next three ask that too.
    Blobs,
    Numbers,
    Booleans,
    Dates,
    /// The form of a declared type.
    DeclaredDates,
    Uuids,
  };
  /// How long an answer holds.
  enum class Lasts : uint8_t { UntilAnyWrite, UntilForeignWrite, Forever };

  Question question = Question::None;
  values::DateType::Origin origin = values::DateType::Origin::Column;
  /// Set if a declaration gives the form.
  std::optional<values::DateForm> storage;
  std::optional<values::UuidStorage> uuidStorage;
  /// For a foreign key: the declared column whose type it has.
  const Column* source = nullptr;
  /// Owns `Column::codec`, unless that is static.
  values::SharedCodec declared;

  /// Null before the first sample.
  const values::Codec* answer = nullptr;
  Lasts lasts = Lasts::UntilAnyWrite;
  sqlite::ChangeCounter::Counts sampledAt;
  /// Every answer stays alive, since a kept request may point to it.
  std::vector<std::pair<values::DateType, values::SharedCodec>> dateCodecs;
};

/// The state of `column`, which is made on first use.
HeldType& heldTypeOf(const Column& column);

/// The codec that takes values for `column`. It samples the column if its type leaves the form open and the last answer
/// may be stale, so the catalog's snapshot must hold. The answer is the same throughout a call.
const values::Codec& heldCodec(const Column& column);

/// Whether a sample decides how the values of `column` compare.
bool mayHaveSpellings(const Column& column);

/// Whether a later call may get another codec from `heldCodec`.
bool mayChangeCodec(const Column& column);

/// The type of a declared date that is stored in no column yet, or in an empty one.
values::DateType emptyDateType(const Column& column, values::DateType::Origin origin,
                               const std::optional<values::DateForm>& storage);

}  // namespace relate::schema
