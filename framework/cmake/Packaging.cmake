# Installation, the CMake package, and the .deb and tarball that CPack makes.

install(TARGETS brzo EXPORT brzoTargets)
install(TARGETS brzo_command)
install(DIRECTORY framework/include/brzo TYPE INCLUDE)
install(DIRECTORY configs DESTINATION ${CMAKE_INSTALL_DATADIR}/brzo)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

# The build tree has the package too, so a plugin can be built without installing anything.
include(CMakePackageConfigHelpers)
set(package ${PROJECT_BINARY_DIR}/lib/cmake/brzo)
write_basic_package_version_file(${package}/brzoConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(framework/cmake/brzoConfig.cmake ${package}/ COPYONLY)
configure_file(framework/cmake/brzoPlugin.cmake ${package}/ COPYONLY)
export(EXPORT brzoTargets NAMESPACE brzo:: FILE ${package}/brzoTargets.cmake)
install(EXPORT brzoTargets NAMESPACE brzo:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/brzo)
install(FILES ${package}/brzoConfig.cmake ${package}/brzoConfigVersion.cmake ${package}/brzoPlugin.cmake
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/brzo)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The brzo maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Turns fuzzy automata into small crisp-deterministic ones. Lattices and methods are plugins.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, cmake, g++, libgmp-dev")
include(CPack)
