#pragma once

#include "plan/select.h"
#include "sql/drivers.h"
#include "sql/links.h"

/// The FROM clause of a read's statement, with its joins and the conditions that link its tables.
namespace relate::sql {

/// Starts from the parent record, whose values the parameters from `source` on hold.
void appendReach(Builder& sql, const plan::Select& plan, const plan::Branch& branch, std::span<const plan::Join> joins,
                 Known source, Conditions& where);

/// Starts from a driver, whose own conditions are still to be written. The link to a parent is only tested.
void appendDrivenReach(Builder& sql, const plan::Select& plan, const DrivenRows& driven, Conditions& where);

/// Starts from the table of a related order, and follows its path backwards. Returns the column to sort by.
Qualified appendRelatedReach(Builder& sql, const plan::Select& plan, Conditions& where);

}  // namespace relate::sql
