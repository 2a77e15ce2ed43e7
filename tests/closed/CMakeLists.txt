file(GLOB sources CONFIGURE_DEPENDS *.c)
lode_add_test(closed ${sources})
