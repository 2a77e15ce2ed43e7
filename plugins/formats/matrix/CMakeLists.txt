lode_add_plugin(matrix libsvm.c matrix.c mtx.c plugin.c)
