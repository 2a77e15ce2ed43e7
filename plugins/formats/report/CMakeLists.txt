include(CheckLanguage)
check_language(CXX)
pkg_check_modules(GVC QUIET IMPORTED_TARGET libgvc libcgraph)
find_path(COORDGEN_INCLUDE_DIR coordgen/sketcherMinimizer.h)
find_library(COORDGEN_LIBRARY coordgen)
if(NOT (GVC_FOUND AND COORDGEN_INCLUDE_DIR AND COORDGEN_LIBRARY AND CMAKE_CXX_COMPILER))
  message(STATUS "Graphviz, coordgen or a C++ compiler was not found: leaving out html and svg")
  return()
endif()
enable_language(CXX)

# Turns page/FILE into a C string of the same name, with _ for the dot.
set(embedded)
foreach(file drawing.css page.css page.html gallery.js details.js elements.js)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/page/${file})
  add_custom_command(OUTPUT ${file}.c DEPENDS ${source} embed.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DFROM=${source} -DTO=${file}.c -P
            ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake)
  list(APPEND embedded ${CMAKE_CURRENT_BINARY_DIR}/${file}.c)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS *.c)
lode_add_plugin(report ${sources} ${embedded})
target_link_libraries(lode_report PRIVATE ${CMAKE_DL_LIBS} m)

# The host does not look into lode/layout, so these cost nothing until something is drawn.
function(add_layout_module name source)
  add_library(layout_${name} MODULE layout/${source})
  target_include_directories(layout_${name} PRIVATE ${PROJECT_SOURCE_DIR}/framework/include)
  target_link_libraries(layout_${name} PRIVATE ${ARGN})
  set_target_properties(layout_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/lode/layout)
  install(TARGETS layout_${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/lode/layout)
  add_dependencies(lode_report layout_${name})
endfunction()

find_package(Threads REQUIRED)
add_layout_module(graphviz graphviz.c PkgConfig::GVC Threads::Threads)
add_layout_module(coordgen coordgen.cpp ${COORDGEN_LIBRARY})
target_include_directories(layout_coordgen SYSTEM PRIVATE ${COORDGEN_INCLUDE_DIR})
