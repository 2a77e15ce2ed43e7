pkg_check_modules(OMPI QUIET IMPORTED_TARGET ompi-c)
if(NOT OMPI_FOUND)
  message(STATUS "Open MPI was not found: leaving out the mpi scheduler")
  return()
endif()
lode_add_plugin(mpi mpi.c)
target_link_libraries(lode_mpi PRIVATE ${CMAKE_DL_LIBS})

# The host does not look into lode/transport.
add_library(transport_open_mpi MODULE transport.c)
target_link_libraries(transport_open_mpi PRIVATE Lode::lode PkgConfig::OMPI)
set_target_properties(transport_open_mpi PROPERTIES PREFIX "" OUTPUT_NAME open-mpi
  C_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode/transport)
lode_set_library_path(transport_open_mpi "$ORIGIN/../..")
install(TARGETS transport_open_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/lode/transport)
add_dependencies(lode_mpi transport_open_mpi)
