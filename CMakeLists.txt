cmake_minimum_required(VERSION 3.22)
project(brzo VERSION 1.1.0 LANGUAGES CXX
    DESCRIPTION "Exact, fast determinization of fuzzy automata")

option(BRZO_TESTS "Offer the target `tests` (needs GoogleTest)" ${PROJECT_IS_TOP_LEVEL})
option(BRZO_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(BRZO_WERROR "Treat compiler warnings as errors" OFF)
set(BRZO_PYTHON "" CACHE STRING "Offer the target `python`, for this interpreter (needs pybind11)")
set(BRZO_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

# The kind of build, and what lies at the top of the build folder, are the outermost project's.
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
    endif()
endif()
# Where that project names none, brzo's own code is still optimized.
add_compile_options($<$<CONFIG:>:-O2>)
if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ON)
endif()
# -O3 takes much longer to compile, and runs no faster here.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 warns falsely on "literal" + std::string.
endif()
# GCC spends an eighth of its time collecting garbage, to save a fifth of its memory.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    add_compile_options(--param=ggc-min-heapsize=524288)
endif()
if(BRZO_WERROR)
    add_compile_options(-Werror)
endif()
get_directory_property(unsanitized_options COMPILE_OPTIONS)
if(BRZO_SANITIZE)
    add_compile_options(-fsanitize=${BRZO_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${BRZO_SANITIZE})
    # xxHash's forced inlining does not compile at -Og.
    add_compile_options(-Og -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -DXXH_NO_INLINE_HINTS)
endif()
if(BRZO_FUZZERS)
    add_compile_options(-O1 -fsanitize=fuzzer-no-link)
endif()

# The build tree is laid out like an installation, so the host finds its plugins in one way.
include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include(framework/cmake/brzoPlugin.cmake)
add_subdirectory(framework)
add_subdirectory(plugins)
include(framework/cmake/Installation.cmake)
if(PROJECT_IS_TOP_LEVEL)
    include(framework/cmake/Packaging.cmake)
endif()

if(BRZO_TESTS)
    enable_testing()
    add_subdirectory(tests EXCLUDE_FROM_ALL)
endif()
