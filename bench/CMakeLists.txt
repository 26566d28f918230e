# The native benchmarks. They load relate.so by its path, so that one program can measure any build of it.

find_package(benchmark REQUIRED)
find_package(SQLite3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
add_executable(relate_bench ${sources})
target_link_libraries(relate_bench PRIVATE benchmark::benchmark SQLite::SQLite3)
