#include "confined.h"

#include <pthread.h>
#include <sys/resource.h>

#include <catch2/catch.hpp>
#include <future>

namespace relate::test {
namespace {

#ifdef RELATE_SANITIZED
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

}  // namespace

void runConfined(const std::function<void()>& work) {
  if (kSanitized) WARN("built with a sanitizer: no cap on memory, and a large stack");
  rlimit usual{};
  REQUIRE(getrlimit(RLIMIT_AS, &usual) == 0);
  const rlimit capped{std::min(usual.rlim_cur, kSanitized ? RLIM_INFINITY : rlim_t{2} << 30), usual.rlim_max};
  REQUIRE(setrlimit(RLIMIT_AS, &capped) == 0);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstacksize(&attributes, kSanitized ? 32 << 20 : 512 << 10) == 0);
  std::packaged_task<void()> task(work);
  std::future<void> done = task.get_future();
  const auto start = [](void* argument) -> void* {
    (*static_cast<decltype(task)*>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  REQUIRE(pthread_create(&thread, &attributes, start, &task) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  setrlimit(RLIMIT_AS, &usual);
  done.get();
}

}  // namespace relate::test
