lode_add_test(engine digest.c samples.c kernels.c large.c)
lode_add_test(scheduler digest.c samples.c scheduler.c parts.c)
