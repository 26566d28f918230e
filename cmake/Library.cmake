# `relate::loadable` (relate.so) and `relate::static` (librelate.a), from one compilation of the sources.

find_path(RELATE_SQLITE_INCLUDE_DIR sqlite3ext.h)
find_path(RELATE_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h)
if(NOT RELATE_SQLITE_INCLUDE_DIR OR NOT RELATE_RAPIDJSON_INCLUDE_DIR)
  message(FATAL_ERROR "sqlite-relate needs the headers of SQLite and RapidJSON (Debian: libsqlite3-dev rapidjson-dev). "
                      "If they are in an unusual place, set RELATE_SQLITE_INCLUDE_DIR and RELATE_RAPIDJSON_INCLUDE_DIR.")
endif()

# For code that includes the headers under src/.
add_library(relate_internals INTERFACE)
target_include_directories(relate_internals INTERFACE src extension)
target_include_directories(relate_internals SYSTEM INTERFACE ${RELATE_SQLITE_INCLUDE_DIR}
                                                             ${RELATE_RAPIDJSON_INCLUDE_DIR})

file(GLOB_RECURSE relate_sources CONFIGURE_DEPENDS src/*.cpp extension/*.cpp)
add_library(relate_objects OBJECT ${relate_sources})
target_link_libraries(relate_objects PUBLIC relate_internals)
target_compile_definitions(relate_objects PRIVATE RELATE_VERSION="${PROJECT_VERSION}")
set_target_properties(relate_objects PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                VISIBILITY_INLINES_HIDDEN ON)
set_target_properties(relate_objects PROPERTIES UNITY_BUILD ${RELATE_UNITY} UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS relate_sources)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "^(src/)?([^/]+)/.*" "\\2" folder ${folder})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# On macOS a module is a bundle, which Zig cannot link. SQLite loads a dynamic library just as well.
set(relate_kind MODULE)
if(APPLE)
  set(relate_kind SHARED)
endif()
add_library(relate ${relate_kind} $<TARGET_OBJECTS:relate_objects>)
add_library(relate::loadable ALIAS relate)
set_target_properties(relate PROPERTIES PREFIX "" EXPORT_NAME loadable LINKER_LANGUAGE CXX)
if(APPLE)
  # Otherwise the library names the folder that it was built in.
  set_target_properties(relate PROPERTIES INSTALL_NAME_DIR @rpath BUILD_WITH_INSTALL_NAME_DIR ON)
elseif(WIN32)
  target_sources(relate PRIVATE cmake/exports.def)
  target_link_options(relate PRIVATE $<$<CXX_COMPILER_ID:GNU>:-static>)
else()
  set_target_properties(relate PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  target_link_options(relate PRIVATE LINKER:--version-script,${CMAKE_CURRENT_LIST_DIR}/exports.map)
  if(NOT RELATE_SANITIZE)
    target_link_options(relate PRIVATE LINKER:--no-undefined)
  endif()
endif()

add_library(relate_static STATIC $<TARGET_OBJECTS:relate_objects>)
add_library(relate::static ALIAS relate_static)
set_target_properties(relate_static PROPERTIES OUTPUT_NAME relate EXPORT_NAME static LINKER_LANGUAGE CXX)
configure_file(extension/relate.h include/relate.h COPYONLY)  # Apart from the private headers beside it.
target_include_directories(relate_static INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
# A project that enables C alone links with the C compiler, which leaves the C++ runtime out.
set(relate_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM relate_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
target_link_libraries(relate_static INTERFACE ${relate_runtime})
