# These build programs of their own against the library, which a sanitized one does not allow.
if(NOT LODE_SANITIZE)
  foreach(name exports package checkout)
    add_test(NAME release_${name}
      COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(release_${name} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
  # Started first, so that it does not run on alone at the end.
  set_tests_properties(release_checkout PROPERTIES COST 60)
endif()
