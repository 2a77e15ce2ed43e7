# The library, the command and the shipped plugins, without tests.
add_custom_target(product)

# One search path serves the build tree and the installation. CMake pads a path that it has to
# rewrite with empty entries, and those would load libraries from the working directory.
function(lode_set_library_path target)
  set_target_properties(${target} PROPERTIES
    INSTALL_RPATH "${ARGN}" BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)
endfunction()

# Called by lode_add_plugin() in this tree: the loader looks in `lode/` beside the library. Plugins
# that only tests use must stay out of that folder, and out of the installation.
function(lode_ship_plugin target)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  if(NOT folder MATCHES "^plugins/")
    set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    return()
  endif()
  set_target_properties(${target} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode)
  lode_set_library_path(${target} "$ORIGIN/..")
  install(TARGETS ${target} DESTINATION ${CMAKE_INSTALL_LIBDIR}/lode)
  add_dependencies(product ${target})
  set_property(GLOBAL APPEND PROPERTY lode_shipped_plugins ${target})
endfunction()

# A minimal build hides all libraries, so each plugin acts as on a machine that lacks its own.
function(lode_add_shipped_plugins)
  if(LODE_MINIMAL)
    set(nowhere ${PROJECT_BINARY_DIR}/nowhere)
    set(PKG_CONFIG_EXECUTABLE env PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=${nowhere}
      ${PKG_CONFIG_EXECUTABLE})
    set(CMAKE_FIND_ROOT_PATH ${nowhere})
    foreach(kind INCLUDE LIBRARY PACKAGE)
      set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
    endforeach()
  endif()
  lode_add_subdirectories(plugins)
endfunction()
