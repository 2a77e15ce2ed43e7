file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
lode_add_plugin(molecules ${sources})
target_include_directories(lode_molecules PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
