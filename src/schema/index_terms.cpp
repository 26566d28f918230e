#include "schema/index_terms.h"

#include <algorithm>

namespace relate::schema {
namespace {

/// Moves past one operand with its signs: a name, a literal, a call, a `CASE`, or anything in parentheses. Returns it.
std::string_view takeOperand(const Table& table, SqlScanner& in) {
  const char* start = in.token().data();
  while (in.is("+") || in.is("-") || in.is("~")) in.advance();
  std::string_view last = in.take();
  if (sameName(last, "case")) {
    // A column may be called `end`, but the keyword follows a value.
    const bool mayBeColumn = table.findColumn("end") != nullptr;
    for (int depth = 1; depth > 0 && !in.atEnd(); last = in.take()) {
      const bool awaitsValue = sameName(last, "case") || sameName(last, "when") || sameName(last, "then") ||
                               sameName(last, "else") || (last.size() == 1 && last.find_first_of("+-*/%|=<>") == 0);
      depth += static_cast<int>(in.is("case")) - static_cast<int>(in.is("end") && !(mayBeColumn && awaitsValue));
    }
  } else if (in.is("(")) {
    last = in.take();
  }
  return {start, last.data() + last.size()};
}

const Column* columnOf(const Table& table, std::string_view operand) {
  const bool isLiteral = operand.empty() || isDigit(operand[0]) || sameName(operand, "null");
  return isLiteral || SqlScanner(operand).token() != operand ? nullptr : table.findColumn(nameOfToken(operand));
}

IndexTerm termOf(const Table& table, std::string_view sql, bool inConstraint) {
  IndexTerm term{.sql = sql};
  int collations = 0;
  // Each round takes off a pair of parentheses. The outermost collation counts, if no operator stands beside it.
  while (true) {
    SqlScanner in(sql);
    const std::string_view operand = takeOperand(table, in);
    std::string collation;
    for (; in.accept("collate"); ++collations) collation = in.takeName();
    if (!in.accept("asc") && in.accept("desc")) term.descends = true;
    in.accept("autoincrement");
    if (!in.atEnd()) return term;
    if (term.collation.empty()) term.collation = std::move(collation);
    if (!operand.starts_with('(')) {
      // SQLite takes a string for a name, unless it has several collations in a `CREATE INDEX`.
      if (inConstraint || collations < 2 || !operand.starts_with('\'')) term.column = columnOf(table, operand);
      return term;
    }
    sql = operand.substr(1, operand.size() - 2);
  }
}

}  // namespace

std::string IndexTerm::comparedBy() const {
  if (!collation.empty()) return collation;
  return column != nullptr ? column->collation : "BINARY";
}

std::vector<IndexTerm> takeIndexTerms(const Table& table, SqlScanner& in, bool inConstraint) {
  std::vector<IndexTerm> terms;
  do {
    in.advance();
    const char* start = in.token().data();
    while (!in.atEnd() && !in.is(",") && !in.is(")")) in.take();
    terms.push_back(termOf(table, {start, in.token().data()}, inConstraint));
  } while (in.is(","));
  in.advance();
  return terms;
}

WrittenIndex parseIndex(const Table& table, std::string_view name, std::string_view createIndex) {
  SqlScanner in(createIndex);
  in.advance();
  WrittenIndex index{.name = name, .unique = in.is("unique")};
  while (!in.atEnd() && !in.is("(")) in.advance();
  index.terms = takeIndexTerms(table, in, false);
  if (!in.accept("where")) return index;
  // Text that was stored through `writable_schema` may go on after a semicolon, and SQLite ignores that.
  const char* start = in.token().data();
  while (!in.atEnd() && !in.is(";")) in.advance();
  index.condition = {start, in.token().data()};
  return index;
}

Index indexOf(std::string name, std::span<const IndexTerm> terms, bool unique) {
  Index index{.name = std::move(name)};
  for (const IndexTerm& term : terms) {
    if (term.column == nullptr) return index;
    index.columns.push_back(term.column);
    index.collations.push_back(term.comparedBy());
  }
  index.unique = unique;
  index.ascends = std::ranges::none_of(terms, &IndexTerm::descends);
  return index;
}

}  // namespace relate::schema
