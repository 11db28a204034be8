# Each folder is one plugin, built as a stranger would build it: from the installed headers alone.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true lattices/* methods/*)
add_custom_target(plugins)
foreach(folder IN LISTS folders)
    cmake_path(GET folder FILENAME name)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    brzo_add_plugin(${name} ${sources})
    set_target_properties(${name} PROPERTIES
        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/brzo/plugins
        UNITY_BUILD OFF
        INSTALL_RPATH "$ORIGIN/../..")
    # The tests hold these lattices to their laws, so a run need not try them first.
    target_compile_definitions(${name} PRIVATE BRZO_SHIPPED)
    add_dependencies(plugins ${name})
    install(TARGETS ${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/brzo/plugins)
endforeach()
