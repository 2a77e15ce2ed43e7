find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS cli/*.c)
list(FILTER library_sources EXCLUDE REGEX "/framework/(cli|occurrences/kernels)/")

add_library(lode SHARED ${library_sources})
add_library(Lode::lode ALIAS lode)
target_include_directories(lode
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(lode PRIVATE LODE_VERSION="${PROJECT_VERSION}")
target_link_libraries(lode PRIVATE PkgConfig::YAML ZLIB::ZLIB Threads::Threads ${CMAKE_DL_LIBS} m)
set_target_properties(lode PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
add_subdirectory(occurrences/kernels)

add_executable(lode_command ${command_sources} spelling/suggest.c)
target_include_directories(lode_command PRIVATE cli spelling)
target_link_libraries(lode_command PRIVATE lode PkgConfig::YAML m)
set_target_properties(lode_command PROPERTIES OUTPUT_NAME lode)
