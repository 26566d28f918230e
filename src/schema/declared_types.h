#pragma once

#include "schema/declaration.h"
#include "schema/model.h"

/// Gives columns the types that fields declare.
namespace relate::schema {

/// The codec of `field` in `column`, as far as that is known without a sample. Throws SchemaInvalid for a `storage`
/// that names no form.
values::SharedCodec declaredCodec(const Field& field, const Column& column);

/// Whether the type of `field` also holds for a key. The others leave a key the type of its column.
bool typesKeys(const Field& field);

void applyFieldType(const Field& field, Column& column);

/// Makes `column`, which holds a time stamp, keep the form of its dates.
void applyStampType(Column& column);

}  // namespace relate::schema
