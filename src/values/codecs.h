#pragma once

#include "values/codec.h"

/// The types of columns. Each has a file of its own.
namespace relate::values {

// These follow from a column's SQL type.

/// For a column with no type, or `ANY`: it takes each scalar as it is.
const Codec& untypedCodec();
/// For `NUMERIC` and every SQL type that has no codec of its own. It takes each scalar, and SQLite may convert it.
const Codec& numericCodec();
/// For `POINT` and `INTERVAL`, which have integer affinity only because their names hold "INT".
const Codec& opaqueCodec();
const Codec& integerCodec();
const Codec& realCodec();
const Codec& textCodec();
const Codec& blobCodec();
const Codec& booleanCodec();
const Codec& jsonCodec();

// These come only from a declared field, whose values must have exactly that JSON type.

const Codec& stringCodec();
const Codec& numberCodec();
const Codec& dateCodec();
const Codec& objectCodec();
const Codec& arrayCodec();

}  // namespace relate::values
