# `cmake --build build --target tests` builds what `ctest` runs.
find_package(GTest QUIET)
if(NOT TARGET GTest::gmock_main)
    add_custom_target(tests
        COMMAND ${CMAKE_COMMAND} -E echo "The tests need GoogleTest and GoogleMock"
        COMMAND ${CMAKE_COMMAND} -E false)
    return()
endif()
include(GoogleTest)
# ASan is to watch the product. Left plain, the tests' own code comes from the compiler's cache.
if(BRZO_SANITIZE MATCHES address AND NOT BRZO_FUZZERS)
    set_directory_properties(PROPERTIES COMPILE_OPTIONS "${unsanitized_options}")
endif()
# The time goes into the library, so the tests themselves need not be optimized.
add_compile_options(-O0)

add_subdirectory(fixtures)
add_subdirectory(fuzz)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC brzo brzo_internals GTest::gmock_main)
target_compile_definitions(test_support PRIVATE
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" BUILD_FOLDER="${PROJECT_BINARY_DIR}"
    SANITIZERS="${BRZO_SANITIZE}")
set_target_properties(test_support PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# add_suite(NAME FOLDER...) makes one program of the tests in some folders.
function(add_suite name)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    # TSan needs only the files that test threads.
    if(BRZO_SANITIZE STREQUAL thread)
        foreach(source IN LISTS sources)
            file(STRINGS ${source} threaded REGEX "^TEST\\((Threads|Budget),")
            if(NOT threaded AND source MATCHES "_test.cpp$")
                list(REMOVE_ITEM sources ${source})
            endif()
        endforeach()
    endif()
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE test_support)
    set_target_properties(${name} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} UNITY_BUILD_BATCH_SIZE 8)
    add_dependencies(${name} plugins einstein modular)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
        PROPERTIES TIMEOUT 300 LABELS ${name})
endfunction()

add_suite(library_tests core lattice automaton engine operations approximation plugins)
if(BRZO_SANITIZE STREQUAL thread)
    return()
endif()
add_suite(command_tests host formats experiments jobs pipeline cli manual promises)
add_dependencies(command_tests brzo_command fixtures)

add_custom_target(tests)
add_dependencies(tests library_tests command_tests)
