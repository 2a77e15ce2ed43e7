lode_add_test(long_runs checkpoints.c memory.c runs.c stops.c)
lode_add_plugin(tripwire tripwire.c)

# Preloaded in front of any sanitizer, so it must not need one.
add_library(failing_allocator MODULE failing_allocator.c)
set_target_properties(failing_allocator PROPERTIES
  C_VISIBILITY_PRESET default LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/preload)
target_compile_options(failing_allocator PRIVATE -fno-sanitize=all -fno-builtin)
target_link_options(failing_allocator PRIVATE -fno-sanitize=all)
target_link_libraries(failing_allocator PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_long_runs lode_tripwire failing_allocator)

find_program(MPIRUN mpirun)
if(TARGET lode_mpi AND MPIRUN)
  lode_add_test(cluster cluster.c runs.c)
  add_dependencies(test_cluster lode_tripwire lode_mpi)
else()
  message(STATUS "Open MPI or mpirun was not found: leaving out the cluster tests")
endif()
