cmake_minimum_required(VERSION 3.20)
project(relate VERSION 0.1.0 LANGUAGES C CXX)

find_path(RELATE_SQLITE_INCLUDE_DIR sqlite3ext.h REQUIRED)
find_path(RELATE_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)

file(GLOB_RECURSE relate_sources CONFIGURE_DEPENDS src/*.cpp extension/*.cpp)
add_library(relate_objects OBJECT ${relate_sources})
target_compile_features(relate_objects PUBLIC cxx_std_20)
target_compile_definitions(relate_objects PRIVATE RELATE_VERSION="${PROJECT_VERSION}")
target_compile_options(relate_objects PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers -Werror)
target_include_directories(relate_objects PUBLIC src extension)
target_include_directories(relate_objects SYSTEM PUBLIC ${RELATE_SQLITE_INCLUDE_DIR} ${RELATE_RAPIDJSON_INCLUDE_DIR})
set_target_properties(relate_objects PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                VISIBILITY_INLINES_HIDDEN ON)

add_library(relate MODULE $<TARGET_OBJECTS:relate_objects>)
set_target_properties(relate PROPERTIES PREFIX "")
