#include "sqlite/virtual_table.h"

#include "sqlite/values.h"

namespace relate::sqlite {
namespace {

/// A scan that lacks an argument fails, or uses its default. Where an `OR` gives the argument in each branch, these
/// factors make SQLite scan once for each branch. SQLite 3.40 weighs a branch without the arguments outside the `OR`,
/// which are the earlier ones, so lacking a later one must cost more.
constexpr double kCostOfFirstArgument = 1e12;
constexpr double kCostOfRequiredArgument = 1e16;
/// For an optional argument that the statement mentions.
constexpr double kCostOfMentionedArgument = 1e35;

/// The index of a constraint that `column` equals something, a usable one if there is any; else -1.
int findEquality(const sqlite3_index_info& info, int column) {
  int found = -1;
  for (int i = 0; i < info.nConstraint; ++i) {
    const auto& constraint = info.aConstraint[i];
    if (constraint.iColumn != column || constraint.op != SQLITE_INDEX_CONSTRAINT_EQ) continue;
    if (constraint.usable != 0) return i;
    found = i;
  }
  return found;
}

}  // namespace

std::string declarationOf(const TableSpec& spec) {
  const std::string_view declaration = spec.declaration;
  if (!spec.isKeyed()) return std::string(declaration);
  return concat(declaration.substr(0, declaration.size() - 1),
                ", relate_private_key HIDDEN PRIMARY KEY, rowid INTEGER HIDDEN) WITHOUT ROWID");
}

int planArguments(const TableSpec& spec, sqlite3_vtab* table, sqlite3_index_info* info) {
  // SQLite hands an argument too many to the next hidden column.
  if (findEquality(*info, spec.keyColumn()) >= 0) {
    sqlite3_free(table->zErrMsg);
    table->zErrMsg =
        sqlite3_mprintf("too many arguments on %s() - max %d", spec.name, spec.keyColumn() - spec.firstArgument);
    return SQLITE_ERROR;
  }
  int position = 0;
  double cost = 100;
  for (int argument = 0; spec.firstArgument + argument < spec.keyColumn(); ++argument) {
    const int column = spec.firstArgument + argument;
    const int chosen = findEquality(*info, column);
    if (chosen >= 0) {
      // The argument comes from a table that this join order has not reached yet.
      if (info->aConstraint[chosen].usable == 0) return SQLITE_CONSTRAINT;
      info->aConstraintUsage[chosen] = {++position, 1};
      info->idxNum |= 1 << argument;
    } else if (argument < spec.requiredArguments) {
      cost *= argument == 0 ? kCostOfFirstArgument : kCostOfRequiredArgument;
    } else if ((info->colUsed >> column & 1) != 0) {
      cost *= kCostOfMentionedArgument;
    }
  }
  info->estimatedCost = cost / (1 + position);
  info->estimatedRows = 25;
  return SQLITE_OK;
}

void giveRowKey(sqlite3_context* context, const ScanArguments& arguments, int64_t position) {
  std::string key;
  Value::ofInteger(position).appendIdentity(key);
  for (const auto& argument : arguments) (argument ? toValue(argument.get()) : Value()).appendIdentity(key);
  setResult(context, Value::ofBlob(key));
}

}  // namespace relate::sqlite
