lode_add_test(verify algorithms.c command.c faults.c manual.c)
lode_add_plugin(test_broken broken_plugin.c)
add_dependencies(test_verify lode_test_broken)
target_compile_definitions(test_verify PRIVATE BROKEN_PLUGIN="$<TARGET_FILE:lode_test_broken>")

# The walk holds thousands of trials, so it calls the judge of `lode verify` in its own process.
set(cli ${PROJECT_SOURCE_DIR}/framework/cli)
file(GLOB judge_sources CONFIGURE_DEPENDS ${cli}/verify/*.c)
list(FILTER judge_sources EXCLUDE REGEX "/command\\.c$")
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
lode_add_test(combinations combinations.c ${judge_sources} ${cli}/document.c ${cli}/files.c)
target_include_directories(test_combinations PRIVATE ${cli})
target_link_libraries(test_combinations PRIVATE PkgConfig::YAML)
