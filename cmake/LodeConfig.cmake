# find_package(Lode) gives the library Lode::lode and the function lode_add_plugin().
include(${CMAKE_CURRENT_LIST_DIR}/LodeTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/LodePlugin.cmake)
