#pragma once

#include "json/writer.h"
#include "request/request.h"

namespace relate::read {

/// Writes the frame of a reply, and calls `writePart(part)` for the value of each of its parts.
template <class WritePart>
void writeReply(request::Reply reply, json::Writer& out, WritePart writePart) {
  if (reply.size() == 1 && reply[0].name.empty()) return writePart(reply[0]);
  out.beginObject();
  for (const request::ReplyPart& part : reply) {
    out.key(part.name);
    writePart(part);
  }
  out.endObject();
}

}  // namespace relate::read
