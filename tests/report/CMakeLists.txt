lode_add_test(match match.c matrix.c)
set_tests_properties(match PROPERTIES LABELS threads)

function(add_script_test name)
  add_test(NAME report_${name} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py
    $<TARGET_FILE:lode_command> ${PROJECT_SOURCE_DIR})
  set_tests_properties(report_${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

if(NOT EXISTS /usr/bin/python3)
  message(STATUS "Python was not found: leaving out the tests of drawings and of the page")
  return()
endif()
if(TARGET lode_report)
  add_script_test(drawings)
  add_script_test(page)
endif()
