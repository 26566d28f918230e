#pragma once

#include <string>
#include <string_view>

#include "subject.h"
#include "support/clerk.h"

namespace relate::fuzz {

/// Tries inputs of one target, each on the same data.
class Oracle {
 public:
  explicit Oracle(std::string_view target);

  /// Gives whether the input was accepted, or why not. Throws Finding if it broke a promise.
  Outcome check(std::string_view input) const;
  /// As `check`, for a request under a role. Nothing hidden may show or change.
  Outcome checkGuarded(std::string_view request) const;
  /// Tries up to `most` texts that differ from `request` in one value, each right after it. Gives how many.
  size_t checkVariants(std::string_view request, size_t most) const;

 private:
  Outcome checkRequest(std::string_view request) const;
  Outcome checkRead(std::string_view request) const;
  Outcome checkSchema(std::string_view define, std::string_view text) const;
  Outcome checkImport(std::string_view lines) const;

  std::string target_;
  std::string options_;
  Subject lax_{false};
  Subject enforcing_{true};
  std::string clerkOptions_;
  Subject guarded_{true, test::kAddClerk};
};

}  // namespace relate::fuzz
