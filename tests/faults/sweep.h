#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "support/connection.h"
#include "support/workloads.h"

namespace relate::test {

/// Lets a number of events pass, then fails one, or all from there on.
class Countdown {
 public:
  void start(int64_t passes, bool lasting) { *this = {passes, lasting}; }
  /// Gives the number of events since the start.
  int64_t stop() { return std::exchange(*this, {}).events_; }
  /// Counts an event, and gives whether it is to fail.
  bool strikes() {
    const int64_t event = events_++;
    return event == passes_ || (lasting_ && event > passes_);
  }

  constexpr Countdown() = default;

 private:
  Countdown(int64_t passes, bool lasting) : passes_(passes), lasting_(lasting) {}

  int64_t passes_ = INT64_MAX;
  bool lasting_ = false;
  int64_t events_ = 0;
};

/// A kind of failure.
struct Fault {
  Countdown& countdown;
  /// The primary result code that a call must fail with.
  int code;
  /// Whether SQLite may end the caller's transaction over it.
  bool endsTransactions = true;
  /// Whether it goes on until the call has ended.
  bool lasting = false;
  /// Sets up each new connection.
  std::function<void(const Connection&)> install = [](const Connection& /*db*/) {};
  const char* vfs = nullptr;
  /// Pragmas that shape the file, such as its encoding.
  std::string format;
};

/// Runs `workload` again and again, with `fault` at one of its events after another: as the first call of a
/// connection, as a later one, and in a transaction. Each time the call must succeed or give the fault's
/// code, the data must be as before or wholly written, the connection must still work, and nothing may leak.
///
/// It tries an even spread of the events, and prints how many. RELATE_FAULTS in the environment sets their number.
void sweep(const Workload& workload, const Fault& fault);

}  // namespace relate::test
