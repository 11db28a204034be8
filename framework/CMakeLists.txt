find_package(Boost 1.74 REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
# Only the header: the library is loaded by the runs that meet a gzipped file.
find_path(ZLIB_INCLUDE_DIR zlib.h REQUIRED)
if(NOT TARGET brzo::gmp)
    message(FATAL_ERROR "GMP with its C++ interface (gmpxx.h) is required")
endif()

# What code needs to use the headers under src/: the library itself, the command and the tests.
add_library(brzo_internals INTERFACE)
target_include_directories(brzo_internals INTERFACE src ${HIGHWAY_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR}
    ${ZLIB_INCLUDE_DIR})
target_link_libraries(brzo_internals INTERFACE
    Boost::headers brzo::gmp fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(brzo_internals INTERFACE
    BOOST_ALLOW_DEPRECATED_HEADERS BOOST_DLL_USE_STD_FS BRZO_VERSION="${PROJECT_VERSION}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
file(GLOB python_sources CONFIGURE_DEPENDS src/python/*.cpp)
list(REMOVE_ITEM sources ${cli_sources} ${python_sources})

# Each folder compiles as one unit, which takes less than half the time to build and to lint.
# So the names in a folder's unnamed namespaces must differ.
foreach(source IN LISTS sources cli_sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
# Highway includes this file once for each instruction set.
set_source_files_properties(src/engine/explore/kernels/simd.cpp PROPERTIES UNITY_GROUP simd)

add_library(brzo SHARED ${sources})
add_library(brzo::brzo ALIAS brzo)
target_compile_features(brzo PUBLIC cxx_std_20)
target_include_directories(brzo PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(brzo PRIVATE
    $<BUILD_INTERFACE:brzo_internals> $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp> ${CMAKE_DL_LIBS})
# Parsing these again for each unit would take a fifth of the build.
target_precompile_headers(brzo PRIVATE <algorithm> <atomic> <charconv> <chrono> <cmath> <deque>
    <filesystem> <functional> <list> <map> <memory> <mutex> <numeric> <optional> <queue> <ranges> <set>
    <span> <thread> <unordered_map> <unordered_set> <fmt/core.h> <brzo/automaton.hpp>)
# These folders have no hot loop, and take a quarter less time to compile so.
foreach(group IN ITEMS experiments host jobs pipeline reports traces)
    set_source_files_properties(
        ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/brzo.dir/Unity/unity_${group}_cxx.cxx
        PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endforeach()
# Lets a prefetch ask for the right to write. Processors without the instruction ignore it.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    target_compile_options(brzo PRIVATE -mprfchw)
endif()
# Calls within the library are direct, which speeds up both the loops and the start.
target_compile_options(brzo PRIVATE -fno-semantic-interposition)
target_link_options(brzo PRIVATE LINKER:-Bsymbolic-functions LINKER:--as-needed)
set_target_properties(brzo PROPERTIES SOVERSION 1 UNITY_BUILD_MODE GROUP VISIBILITY_INLINES_HIDDEN ON)

# What `brzo new` copies lies beside the plugins.
file(GLOB_RECURSE templates CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} templates/*)
foreach(template IN LISTS templates)
    configure_file(${template} ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/brzo/${template} COPYONLY)
endforeach()

add_executable(brzo_command ${cli_sources})
target_link_libraries(brzo_command PRIVATE brzo brzo_internals CLI11::CLI11)
target_link_options(brzo_command PRIVATE LINKER:--as-needed)
# Nothing here is hot, and CLI11 takes long to optimize.
target_compile_options(brzo_command PRIVATE $<$<CONFIG:Release>:-Og>)
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(brzo_command PROPERTIES OUTPUT_NAME brzo UNITY_BUILD_MODE GROUP
    INSTALL_RPATH "$ORIGIN/${libraries}")

if(BRZO_PYTHON)
    add_subdirectory(python)
endif()
