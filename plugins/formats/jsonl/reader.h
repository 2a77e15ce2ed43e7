#ifndef LODE_JSONL_READER_H
#define LODE_JSONL_READER_H

#include <jansson.h>
#include <lode/builder.h>
#include <lode/saved.h>

typedef struct jsonl_reader {
    lode_input *input;
    lode_database *database;
    lode_builder *builder;
    json_t *header; /* the latest one; NULL before it and after its end line */
    uint64_t rows;  /* since the header */
} jsonl_reader;

/* Checks the reader's header, and tells the host what it says. */
lode_status read_header(const jsonl_reader *reader);

/* The value of a JSON integer that can be a count; else LODE_NONE. */
uint32_t count_of(const json_t *value);
/* The strings of a JSON array, to be released with free(). An error names `key`. */
lode_status strings_of(const jsonl_reader *reader, const json_t *list, const char *key,
                       const char ***strings);
/* Fails at the current line: `key` is not what it must be. */
lode_status wrong_value(const jsonl_reader *reader, const char *key, const char *expected);

#endif
