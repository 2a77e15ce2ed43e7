/* The line format of gSpan and Gaston: `t` starts a graph, `v` is a vertex and `e` an edge. */
#include <lode/plugin.h>

extern const lode_stage lg_reader, lg_writer;

LODE_PLUGIN(&lg_reader, &lg_writer);
