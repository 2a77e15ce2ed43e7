#include "matrix.h"

LODE_PLUGIN("matrix", &libsvm_writer, &mtx_writer);
