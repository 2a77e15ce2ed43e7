#include "report.h"

LODE_PLUGIN(&html_writer, &svg_writer);
