# The target `python` builds the package into python/brzo, for the interpreter BRZO_PYTHON.

execute_process(
    COMMAND ${BRZO_PYTHON} -c
        "import sysconfig as s; print(s.get_path('include'), s.get_config_var('EXT_SUFFIX'), sep=';')"
    OUTPUT_VARIABLE facts OUTPUT_STRIP_TRAILING_WHITESPACE)
list(POP_FRONT facts python_headers suffix)
# The interpreter's own pybind11 comes before the system's, since it is sure to support it.
execute_process(COMMAND ${BRZO_PYTHON} -c "import pybind11; print(pybind11.get_include())"
    OUTPUT_VARIABLE hint OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_path(pybind11_headers pybind11/pybind11.h HINTS ${hint} NO_CACHE)
# The other targets must go on working when an environment is deleted.
if(NOT EXISTS "${python_headers}/Python.h" OR NOT pybind11_headers)
    add_custom_target(python
        COMMAND ${CMAKE_COMMAND} -E echo "The module needs pybind11 and the headers of ${BRZO_PYTHON}"
        COMMAND ${CMAKE_COMMAND} -E false
        VERBATIM)
    return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/brzo)

add_library(brzo_python MODULE EXCLUDE_FROM_ALL ${python_sources})
target_include_directories(brzo_python SYSTEM PRIVATE ${python_headers} ${pybind11_headers})
target_link_libraries(brzo_python PRIVATE brzo brzo_internals)
target_link_options(brzo_python PRIVATE LINKER:--as-needed)
set_target_properties(brzo_python PROPERTIES
    OUTPUT_NAME _core PREFIX "" SUFFIX ${suffix} LIBRARY_OUTPUT_DIRECTORY $<1:${package}>
    CXX_VISIBILITY_PRESET hidden UNITY_BUILD_BATCH_SIZE 0
    # A wheel holds a whole installation, in the package's folder `native`.
    INSTALL_RPATH "$ORIGIN/native/${CMAKE_INSTALL_LIBDIR}")

file(GLOB files CONFIGURE_DEPENDS brzo/*.py brzo/*.pyi brzo/py.typed)
# The functions for the jobs are written from the table, so a new job needs no line of Python.
set(written ${package}/_functions.py ${package}/_methods.py)
file(GLOB shipped ${PROJECT_SOURCE_DIR}/plugins/formats/*/* ${PROJECT_SOURCE_DIR}/plugins/operations/*/*)
add_custom_command(OUTPUT ${written}
    COMMAND ${CMAKE_COMMAND} -E copy ${files} ${package}
    COMMAND ${BRZO_PYTHON} -B ${package}/_write_jobs.py
    DEPENDS ${files} ${shipped} brzo_python brzo
    VERBATIM)
add_custom_target(python DEPENDS ${written})
add_dependencies(python plugins brzo_command)

install(TARGETS brzo_python DESTINATION brzo COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${files} ${written} DESTINATION brzo COMPONENT python EXCLUDE_FROM_ALL)
