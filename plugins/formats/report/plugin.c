#include "report.h"

LODE_PLUGIN("report", &html_writer, &svg_writer);
