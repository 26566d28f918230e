#pragma once

#include <cstdint>
#include <span>

#include "base/value.h"
#include "schema/model.h"

namespace relate::request {

/// A test that no index serves: of a column against another, or of a part of a JSON column.
struct ComputedTest {
  enum class Test : uint8_t {
    Equal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    // For these the operand is plain text, also in a document.
    Contains,
    StartsWith,
    EndsWith,

    // The rest are for documents.
    /// The column is NULL, or has nothing at `path`. Never NULL.
    IsMissing,
    /// The array holds the operand, or else all its items if that is an array.
    HasItems,
    HasFirstItem,
    HasLastItem,
  };

  Test test = Test::Equal;
  /// Whether it tests the JSON value at `path`, against JSON text. The test is then NULL where that value is missing,
  /// and where its type is not one that the test applies to.
  bool isInDocument = false;
  const schema::Column* column = nullptr;
  /// The column of the same row that holds the operand. If it is null, the filter's value is the operand.
  const schema::Column* other = nullptr;
  /// Text is the key of a member, or the digits of an index. An integer is an index, from the end if it is negative.
  std::span<const Value> path;
  /// Outside a document: the forms in which the two columns compare.
  values::Comparison columnComparison;
  values::Comparison otherComparison;

  static bool isOfText(Test test) { return test >= Test::Contains && test <= Test::EndsWith; }
};

}  // namespace relate::request
