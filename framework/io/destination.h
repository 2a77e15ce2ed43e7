/* Checks on the place that a file is to be written to. */
#ifndef LODE_IO_DESTINATION_H
#define LODE_IO_DESTINATION_H

#include "pipeline/pipeline.h"

/* Fails if writing `path`, which may be NULL, would destroy `input` or a file that belongs to it.
 */
lode_status spare_input(const lode_pipeline *pipeline, const char *input, const char *path);
/* Fails if `path` cannot be written, or is one of the inputs. NULL and "-" pass. */
lode_status check_destination(const lode_pipeline *pipeline, const char *path);
/* Whether two paths name one regular file, which need not exist yet. */
bool same_destination(const char *a, const char *b);
/* Makes `folder` if need be, and gives the path of a file in it: the folder's name plus `suffix`.
 */
lode_status prepare_folder(const char *folder, const char *suffix, lode_text *path, bool *made);

#endif
