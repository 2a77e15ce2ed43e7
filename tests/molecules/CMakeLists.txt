file(GLOB sources CONFIGURE_DEPENDS *.c)
lode_add_test(molecules ${sources})
