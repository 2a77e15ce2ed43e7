lode_add_test(command command_test.c manual_test.c)
add_dependencies(test_command product)
add_test(NAME races COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/races.sh $<TARGET_FILE:lode_command>)
