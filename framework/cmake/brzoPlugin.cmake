# brzo_add_plugin(NAME SOURCE...)
#
# Builds NAME.so directly in the current build folder, where `brzo --plugins FOLDER` finds it.
# GMP is linked where it is installed; only a plugin that includes <brzo/rational.hpp> needs it.

find_path(BRZO_GMP_INCLUDE_DIR gmpxx.h)
find_library(BRZO_GMP_LIBRARY gmp)
find_library(BRZO_GMPXX_LIBRARY gmpxx)
if(BRZO_GMP_INCLUDE_DIR AND BRZO_GMP_LIBRARY AND BRZO_GMPXX_LIBRARY AND NOT TARGET brzo::gmp)
    add_library(brzo::gmp INTERFACE IMPORTED GLOBAL)
    target_include_directories(brzo::gmp INTERFACE ${BRZO_GMP_INCLUDE_DIR})
    target_link_libraries(brzo::gmp INTERFACE ${BRZO_GMPXX_LIBRARY} ${BRZO_GMP_LIBRARY})
endif()

function(brzo_add_plugin name)
    add_library(${name} MODULE ${ARGN})
    target_link_libraries(${name} PRIVATE brzo::brzo $<TARGET_NAME_IF_EXISTS:brzo::gmp>)
    set_target_properties(${name} PROPERTIES
        PREFIX ""
        LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}>
        CXX_VISIBILITY_PRESET hidden
        VISIBILITY_INLINES_HIDDEN ON)
    target_link_options(${name} PRIVATE LINKER:--as-needed)
    # Without a build type a plugin would be slow for no reason that its author could see.
    target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2>)
    # A missing symbol should fail the build, not the load. Sanitizers leave theirs to the host.
    if(NOT BRZO_SANITIZE AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
        target_link_options(${name} PRIVATE LINKER:-z,defs)
    endif()
endfunction()
