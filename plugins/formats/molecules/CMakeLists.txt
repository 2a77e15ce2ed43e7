file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
lode_add_plugin(molecules ${sources})
target_include_directories(lode_molecules PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# Reading makes many small calls between these files for every atom.
include(CheckIPOSupported)
check_ipo_supported(RESULT can_inline_across_files LANGUAGES C)
if(can_inline_across_files AND NOT LODE_SANITIZE)
  set_target_properties(lode_molecules PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE ON)
endif()
