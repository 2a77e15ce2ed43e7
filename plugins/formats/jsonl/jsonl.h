#ifndef LODE_JSONL_H
#define LODE_JSONL_H

/* Raised when a reader of the old version would misread a file; new keys do not raise it. */
enum { JSONL_VERSION = 1 };

#define JSONL_EXTENSIONS "jsonl ndjson"

#endif
