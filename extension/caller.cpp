#include "caller.h"

#include <utility>

#include "base/text.h"

namespace relate::extension {

bool Caller::readOption(const json::Node& option) {
  if (option.key() == "role") {
    // A server whose user has no role must not get all rows.
    if (!option.isString() || option.text().empty()) {
      json::fail(Code::Forbidden, concat("expected the name of a role, not ", option.describe()), &option);
    }
    role_ = &option;
  } else if (option.key() == "claims") {
    if (!option.isObject() && !option.isNull()) {
      json::fail(Code::Forbidden, concat("expected an object of claims, not ", option.describe()), &option);
    }
    claims_ = &option;
  } else if (option.key() == "as") {
    as_ = &option;
  } else {
    return false;
  }
  return true;
}

void Caller::finishOptions(bool explains) {
  if (claims_ != nullptr && role_ == nullptr) json::fail(Code::Forbidden, "claims need a \"role\"", claims_);
  if (explains) requireTrusted("nested_explain");
  if (as_ == nullptr) return;
  if (!explains) json::fail(Code::InvalidValue, "only nested_explain takes \"as\"", as_);
  const json::Node* own = std::exchange(role_, nullptr);
  claims_ = nullptr;
  if (!as_->isObject() || as_->find("role") == nullptr)
    json::fail(Code::InvalidValue, "expected an object with a \"role\"", as_);
  for (const json::Node& option : *as_) {
    if (option.key() == "as" || !readOption(option))
      json::fail(Code::InvalidValue, "\"as\" takes role and claims", &option);
  }
  isExplained_ = true;
  namesOwnRole_ = own != nullptr;
}

void Caller::requireTrusted(std::string_view what) const {
  if (!roleName().empty()) throw Error(Code::Forbidden, concat("a role cannot use ", what));
}

/// Without an arena the claims are not bound.
void Caller::enterRole(Connection& connection, const schema::SharedCatalog& catalog, Arena* arena) {
  loan_.reset();
  if (catalog->roles().areRequired() && (isExplained_ ? !namesOwnRole_ : role_ == nullptr)) {
    throw Error(Code::Forbidden,
                R"(this database requires a "role" in the options of a call; trusted code gives "$all")");
  }
  if (roleName().empty()) return;
  loan_.emplace(connection.roles.findFree(connection.schemas, catalog, roleName()));
  if (arena != nullptr) loan_->role()->begin(claims_, *arena);
}

Error Caller::shownToRole(const Error& error) const {
  if (loan_) return errorFor(*loan_->role(), error, stage_);
  if (error.code() != Code::SchemaInvalid) return error;
  return {Code::SchemaInvalid, concat("the role ", inQuotes(roleName()),
                                      " no longer fits the tables; relate_define(relate_schema()) says why")};
}

}  // namespace relate::extension
