#pragma once

#include "access/role.h"
#include "request/request.h"

namespace relate {

/// Refuses a request that uses a column which `role` cannot read. It cannot name one, but a front end may imply one, as
/// a bare key does. Throws UnknownField, or Forbidden for a read or a calculation that is not granted.
void checkRequest(const Role& role, const request::Request& request);

}  // namespace relate
