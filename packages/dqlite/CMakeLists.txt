find_package(SQLite3 REQUIRED)
find_path(RELATE_DQLITE_INCLUDE_DIR dqlite.h REQUIRED)
find_library(RELATE_DQLITE_LIBRARY dqlite REQUIRED)

add_executable(relate-dqlite-node node.c)
target_include_directories(relate-dqlite-node SYSTEM PRIVATE ${RELATE_DQLITE_INCLUDE_DIR})
target_link_libraries(relate-dqlite-node PRIVATE relate::static ${RELATE_DQLITE_LIBRARY} SQLite::SQLite3)
set_target_properties(relate-dqlite-node PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
