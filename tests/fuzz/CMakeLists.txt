# A libFuzzer target for each reader, for expressions and for pipelines. `./dev fuzz` runs them.
set(BRZO_FUZZ_SECONDS 600 CACHE STRING "How long the target `fuzz` runs each fuzzer")

# Outside a fuzzing build this is only here for the linter to see.
add_library(fuzz_entry OBJECT fuzz.cpp)
target_link_libraries(fuzz_entry PUBLIC brzo brzo_internals)
if(NOT BRZO_FUZZERS)
    return()
endif()

add_custom_target(fuzz)
foreach(format IN ITEMS yaml json att fst gzip mata ba timbuk csv jflap words re expression pipeline)
    add_executable(fuzz-${format} $<TARGET_OBJECTS:fuzz_entry>)
    target_link_libraries(fuzz-${format} PRIVATE brzo brzo_internals -fsanitize=fuzzer)
    add_dependencies(fuzz-${format} plugins)
    add_custom_target(run-fuzz-${format}
        COMMAND ${CMAKE_COMMAND} -E make_directory found-${format}
        COMMAND fuzz-${format} found-${format} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${format}
            -max_total_time=${BRZO_FUZZ_SECONDS} -max_len=2048 -timeout=10 -verbosity=0
            -print_final_stats=1 -artifact_prefix=${format}-)
    add_dependencies(fuzz run-fuzz-${format})
endforeach()
