# lode_add_plugin(NAME SOURCE...) builds the plugin NAME.so as the target lode_NAME.
function(lode_add_plugin name)
  add_library(lode_${name} MODULE ${ARGN})
  target_link_libraries(lode_${name} PRIVATE Lode::lode)
  set_target_properties(lode_${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} C_VISIBILITY_PRESET hidden)
  if(PROJECT_NAME STREQUAL "Lode")
    set_target_properties(lode_${name} PROPERTIES
      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode)
    install(TARGETS lode_${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/lode)
  endif()
endfunction()
