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
set(relate_code $<TARGET_OBJECTS:relate_objects>)

# An archive of GCC's intermediate code would link with that one version of GCC alone. So the optimizer runs here,
# once, and both libraries hold the plain object that it makes.
if(RELATE_LTO AND CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT RELATE_SANITIZE)
  target_compile_options(relate_objects PRIVATE -flto)
  separate_arguments(relate_flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}")
  set(relate_code ${PROJECT_BINARY_DIR}/relate.o)
  add_custom_command(OUTPUT ${relate_code}
    COMMAND ${CMAKE_CXX_COMPILER} ${relate_flags} -fPIC -flto=auto -flinker-output=nolto-rel -r -nostdlib
            $<TARGET_OBJECTS:relate_objects> -o ${relate_code}
    DEPENDS relate_objects $<TARGET_OBJECTS:relate_objects>
    COMMENT "Optimizing across files" COMMAND_EXPAND_LISTS VERBATIM)
endif()
# Both libraries wait for this, or Make would run the optimizer for each of them at once.
add_custom_target(relate_code DEPENDS ${relate_code})
add_dependencies(relate_code relate_objects)

add_library(relate MODULE ${relate_code})
add_library(relate::loadable ALIAS relate)
add_dependencies(relate relate_code)
set_target_properties(relate PROPERTIES PREFIX "" EXPORT_NAME loadable LINKER_LANGUAGE CXX
                                        LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map)
target_link_options(relate PRIVATE LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
if(NOT RELATE_SANITIZE)
  target_link_options(relate PRIVATE LINKER:--no-undefined)
endif()

add_library(relate_static STATIC ${relate_code})
add_library(relate::static ALIAS relate_static)
add_dependencies(relate_static relate_code)
set_target_properties(relate_static PROPERTIES OUTPUT_NAME relate EXPORT_NAME static LINKER_LANGUAGE CXX)
configure_file(extension/relate.h include/relate.h COPYONLY)  # Apart from the private headers beside it.
target_include_directories(relate_static INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
# A project that enables C alone links with the C compiler, which leaves the C++ runtime out.
set(relate_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM relate_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
target_link_libraries(relate_static INTERFACE ${relate_runtime})
