# `cmake --install`, the files for find_package(relate), and the .deb.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(relate_config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/relate)
install(TARGETS relate relate_static EXPORT relate INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}
        LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(FILES extension/relate.h TYPE INCLUDE)
install(FILES LICENSE NOTICE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/sqlite-relate)
install(EXPORT relate NAMESPACE relate:: FILE relateConfig.cmake DESTINATION ${relate_config_dir})
write_basic_package_version_file(relateConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/relateConfigVersion.cmake DESTINATION ${relate_config_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME sqlite-relate)
  set(CPACK_PACKAGE_CONTACT "The sqlite-relate project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION database)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "sqlite3, libsqlite3-dev")
  include(CPack)
endif()
