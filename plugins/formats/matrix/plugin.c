#include "matrix.h"

LODE_PLUGIN(&libsvm_writer, &mtx_writer);
