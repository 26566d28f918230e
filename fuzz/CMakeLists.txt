# The fuzzer, and a test that runs its checks on fixed inputs with any compiler.

add_library(relate_fuzz_checks STATIC mutator.cpp oracle.cpp reuse.cpp subject.cpp targets.cpp)
target_link_libraries(relate_fuzz_checks PUBLIC relate_test_support)
set_source_files_properties(targets.cpp PROPERTIES COMPILE_DEFINITIONS RELATE_FUZZ_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

add_executable(fuzz_tests replay_test.cpp)
target_link_libraries(fuzz_tests PRIVATE relate_test_main relate_fuzz_checks)
catch_discover_tests(fuzz_tests TEST_PREFIX fuzz/ EXTRA_ARGS --warn NoTests PROPERTIES LABELS fuzz)

# Compiled in every build, so that the compiler and the linters see it.
add_library(relate_fuzz_entry OBJECT fuzzer.cpp)
target_link_libraries(relate_fuzz_entry PUBLIC relate_fuzz_checks)

if(RELATE_BUILD_FUZZ)
  set(ignored -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignored.txt)
  target_compile_options(relate_objects PRIVATE -fsanitize=fuzzer-no-link ${ignored})
  target_compile_options(relate_fuzz_checks PRIVATE ${ignored})
  add_executable(relate_fuzzer)
  target_link_libraries(relate_fuzzer PRIVATE relate_fuzz_entry)
  target_link_options(relate_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
