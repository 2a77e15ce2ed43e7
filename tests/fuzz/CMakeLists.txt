# The fuzz target needs clang, and a build of its own in which everything is instrumented:
# tests/fuzz/run makes one. Other builds only compile it.
if(NOT LODE_SANITIZE MATCHES "fuzzer-no-link")
  add_library(fuzz_reader OBJECT reader.c)
  target_link_libraries(fuzz_reader PRIVATE lode)
  return()
endif()
add_executable(fuzz_reader reader.c)
target_link_libraries(fuzz_reader PRIVATE lode)
target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)

file(GLOB format_lists ${PROJECT_SOURCE_DIR}/plugins/formats/*/CMakeLists.txt)
foreach(list ${format_lists})
  get_filename_component(folder ${list} DIRECTORY)
  get_directory_property(formats DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  if(formats)
    add_dependencies(fuzz_reader ${formats})
  endif()
endforeach()
