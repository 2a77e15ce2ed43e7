# Each source file here is a plugin of its own; larger ones have a folder.
file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  lode_add_plugin(${name} ${source})
endforeach()
lode_add_subdirectories(${CMAKE_CURRENT_SOURCE_DIR})
