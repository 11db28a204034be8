# Each folder is one plugin, built as a stranger would build it: from the installed headers alone,
# and from what several share in common/.
find_package(Boost REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*)
list(FILTER folders EXCLUDE REGEX ^common/)
add_custom_target(plugins)
set(first "")
foreach(folder IN LISTS folders)
    cmake_path(GET folder PARENT_PATH kind)
    cmake_path(GET folder FILENAME name)
    string(REPLACE / - target ${folder})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    brzo_add_plugin(${target} ${sources})
    # Formats and operations lie apart, so that a run that lists the methods need not load them.
    if(kind MATCHES "formats|operations")
        set(home brzo/plugins/${kind})
        set(to_library ../../..)
    else()
        set(home brzo/plugins)
        set(to_library ../..)
    endif()
    # BRZO_SHIPPED: the tests hold these lattices to their laws, so a run need not try them first.
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME ${name}
        DEFINE_SYMBOL BRZO_SHIPPED
        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${home}
        INSTALL_RPATH "$ORIGIN/${to_library}")
    # Fewer segments load sooner.
    target_link_options(${target} PRIVATE LINKER:-z,noseparate-code)
    target_link_libraries(${target} PRIVATE Boost::headers fmt::fmt)
    # Most of a plugin is these headers, so the first compiles them for all.
    if(first)
        target_precompile_headers(${target} REUSE_FROM ${first})
    else()
        set(first ${target})
        target_precompile_headers(${target} PRIVATE <brzo/format.hpp> <brzo/rational.hpp> <fmt/core.h>)
    endif()
    add_dependencies(plugins ${target})
    install(TARGETS ${target} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/${home})
endforeach()

# share(NAME FOLDER PLUGIN...) links the sources in FOLDER into each of some plugins.
function(share name folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC .)
    target_link_libraries(${name} PUBLIC brzo::brzo Boost::headers fmt::fmt)
    set_target_properties(${name} PROPERTIES BRZO_IS_IN_PLUGINS ON
        POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
    foreach(target IN LISTS ARGN)
        target_link_libraries(${target} PRIVATE ${name})
    endforeach()
endfunction()

share(plugins_common common formats-att formats-fst lattices-max-plus lattices-tropical)
share(plugins_routes common/routes methods-cuts methods-minimal)

# Loading one more shared library would slow every look at a pipe, so pugixml's archive is linked
# in where there is one that a shared library can hold.
include(CheckCXXSourceCompiles)
include(CMakePushCheckState)
find_library(PUGIXML_ARCHIVE libpugixml.a)
if(PUGIXML_ARCHIVE)
    cmake_push_check_state(RESET)
    set(CMAKE_REQUIRED_FLAGS -fPIC)
    set(CMAKE_REQUIRED_LINK_OPTIONS -shared LINKER:--exclude-libs,libpugixml.a)
    set(CMAKE_REQUIRED_LIBRARIES ${PUGIXML_ARCHIVE})
    check_cxx_source_compiles("#include <pugixml.hpp>\nint main() { pugi::xml_document d; }"
        PUGIXML_ARCHIVE_FITS)
    cmake_pop_check_state()
endif()
if(PUGIXML_ARCHIVE_FITS)
    target_link_libraries(formats-jflap PRIVATE ${PUGIXML_ARCHIVE})
    target_link_options(formats-jflap PRIVATE LINKER:--exclude-libs,libpugixml.a)
else()
    target_link_libraries(formats-jflap PRIVATE pugixml::pugixml)
endif()
