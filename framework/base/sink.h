/* A file that appears whole or not at all; or standard output, a pipe or a device. */
#ifndef LODE_BASE_SINK_H
#define LODE_BASE_SINK_H

#include <lode/base.h>

typedef struct sink sink;

/* `path` is NULL for standard output, and must outlast the sink. */
lode_status sink_open(const char *path, bool compressed, sink **opened);
lode_status sink_write(sink *file, const void *bytes, size_t length);
/* Moves the file into place, once it is on the disk. */
lode_status sink_commit(sink *file);
/* Whether nobody sees the bytes before the commit. */
bool sink_is_draft(const sink *file);
/* Takes NULL. */
void sink_free(sink *file);

/* Replaces a small file in one step, durably. */
lode_status write_file_atomically(const char *path, const void *bytes, size_t length);

#endif
