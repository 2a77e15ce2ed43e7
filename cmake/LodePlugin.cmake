# lode_add_plugin(NAME SOURCE...) builds the plugin NAME.so as the target lode_NAME.
function(lode_add_plugin name)
  add_library(lode_${name} MODULE ${ARGN})
  target_link_libraries(lode_${name} PRIVATE Lode::lode)
  set_target_properties(lode_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden)
  # A version script also hides what visibility cannot: C++ templates and static libraries.
  target_link_options(lode_${name} PRIVATE
    "LINKER:--version-script=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugin.map")
  if(COMMAND lode_ship_plugin)
    lode_ship_plugin(lode_${name})
  endif()
endfunction()
