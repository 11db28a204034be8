# Gives the target brzo::brzo and the function brzo_add_plugin.
include(${CMAKE_CURRENT_LIST_DIR}/brzoTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/brzoPlugin.cmake)
