lode_add_test(bench generate.c reports.c runs.c suites.c)
add_dependencies(test_bench product)
