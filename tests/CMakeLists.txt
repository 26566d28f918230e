# One Catch2 program, <folder>_tests, for each folder here that holds a *_test.cpp; and the checks of relate.so.

find_package(Catch2 2.13 REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
include(Catch)

# Optimizing instrumented tests takes longer than it saves.
if(RELATE_SANITIZE)
  add_compile_options(-O0)
endif()

# Optimizing the tests further takes longer than it saves.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(relate_test_main STATIC support/main.cpp)
target_link_libraries(relate_test_main PUBLIC Catch2::Catch2)
target_compile_options(relate_test_main PRIVATE -O0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(relate_test_support STATIC ${support_sources})
target_include_directories(relate_test_support PUBLIC .)
target_link_libraries(relate_test_support PUBLIC relate::static relate_internals SQLite::SQLite3 Threads::Threads)
# It includes sqlite3ext.h, whose macros would send the other files' calls through the extension's table.
set_source_files_properties(support/engine.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(support/library_path.cpp PROPERTIES
                            COMPILE_DEFINITIONS RELATE_LIBRARY_PATH="$<TARGET_FILE:relate>")

file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE relate_test_main relate_test_support)
  # CMake splits a test's name at a semicolon. NoTests makes the halves fail, where they would pass without running.
  catch_discover_tests(${folder}_tests TEST_PREFIX ${folder}/ EXTRA_ARGS --warn NoTests PROPERTIES LABELS ${folder})
endforeach()

# The package and platform tests link these C programs. They are compiled here too, for the warnings and the linters.
add_library(relate_c_user OBJECT packages/users/c/app.c platforms/host.c)
target_link_libraries(relate_c_user PRIVATE relate::static)
set_target_properties(relate_c_user PROPERTIES UNITY_BUILD OFF)

# The result's buffer grows by realloc, which the fault tests make fail.
target_link_options(faults_tests PRIVATE LINKER:--wrap=realloc)
if(RELATE_SANITIZE)
  target_compile_definitions(limits_tests PRIVATE RELATE_SANITIZED)
endif()

# A library built with sanitizers depends on their runtimes, and does not load into a plain shell.
if(NOT RELATE_SANITIZE)
  foreach(check exports links functions)
    add_test(NAME library/${check}
             COMMAND ${PROJECT_SOURCE_DIR}/scripts/check_library.sh ${check} $<TARGET_FILE:relate>)
    set_tests_properties(library/${check} PROPERTIES LABELS library)
  endforeach()
endif()

# It calls SQLite directly, so it must not see the macros by which the library calls its host.
set_source_files_properties(model/value.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
