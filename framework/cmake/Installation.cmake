# Installation and the CMake package.

install(TARGETS brzo EXPORT brzoTargets)
install(TARGETS brzo_command)
install(DIRECTORY framework/include/brzo TYPE INCLUDE)
install(DIRECTORY framework/templates DESTINATION ${CMAKE_INSTALL_LIBDIR}/brzo)
install(DIRECTORY configs DESTINATION ${CMAKE_INSTALL_DATADIR}/brzo)
install(DIRECTORY docs TYPE DOC)
# The manual links to the examples as they lie in the source tree.
file(RELATIVE_PATH examples ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/brzo/configs)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
file(CREATE_LINK ${examples} ${PROJECT_BINARY_DIR}/links/configs SYMBOLIC)
install(FILES README.md ${PROJECT_BINARY_DIR}/links/configs TYPE DOC)

include(CMakePackageConfigHelpers)
set(package ${PROJECT_BINARY_DIR}/lib/cmake/brzo)
write_basic_package_version_file(${package}/brzoConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
configure_file(framework/cmake/brzoConfig.cmake ${package}/ COPYONLY)
configure_file(framework/cmake/brzoPlugin.cmake ${package}/ COPYONLY)
install(EXPORT brzoTargets NAMESPACE brzo:: DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/brzo)
install(FILES ${package}/brzoConfig.cmake ${package}/brzoConfigVersion.cmake ${package}/brzoPlugin.cmake
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/brzo)

if(PROJECT_IS_TOP_LEVEL)
    # The build tree has the package too, so a plugin can be built without installing anything.
    export(EXPORT brzoTargets NAMESPACE brzo:: FILE ${package}/brzoTargets.cmake)
else()
    # Within another project, whatever links brzo needs the plugins built. But they link it too.
    add_library(brzo_needs_plugins INTERFACE)
    add_dependencies(brzo_needs_plugins plugins)
    set(is_module $<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>)
    set(is_plugin $<OR:${is_module},$<BOOL:$<TARGET_PROPERTY:BRZO_IS_IN_PLUGINS>>>)
    target_link_libraries(brzo INTERFACE $<BUILD_INTERFACE:$<$<NOT:${is_plugin}>:brzo_needs_plugins>>)
endif()
