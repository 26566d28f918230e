# One test for each SQL script, and for each page of the manual that has SQL blocks.

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(RELATE_SQLITE_SHELL sqlite3 REQUIRED)
set(runner ${Python3_EXECUTABLE} scripts/run_sql_tests.py --shell ${RELATE_SQLITE_SHELL})

# The shell is not built with ASan, whose runtime must load first and must find the C++ runtime when it does.
if(RELATE_SANITIZE MATCHES "address")
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so OUTPUT_VARIABLE asan
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND runner --preload ${asan}:libstdc++.so.6)
endif()

if(NOT RELATE_SANITIZE)
  add_test(NAME runner COMMAND ${Python3_EXECUTABLE} ${PROJECT_SOURCE_DIR}/tests/runner/test_runner.py
                               $<TARGET_FILE:relate>)
endif()

function(add_sql_test file label)
  add_test(NAME ${file} COMMAND ${runner} $<TARGET_FILE:relate> ${file} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${file} PROPERTIES LABELS ${label})
endfunction()

file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.sql)
list(FILTER scripts EXCLUDE REGEX "/fixtures/")
foreach(script IN LISTS scripts)
  add_sql_test(${script} sql)
endforeach()

file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md)
file(GLOB readme CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/README.md)
foreach(page IN LISTS readme pages)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  file(STRINGS ${PROJECT_SOURCE_DIR}/${page} sql_blocks REGEX "^ *```sql$")
  if(sql_blocks)
    add_sql_test(${page} docs)
  endif()
endforeach()
