lode_add_test(command command_test.c manual_test.c)
add_dependencies(test_command product)
