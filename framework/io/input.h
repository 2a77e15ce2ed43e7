/* The inside of an input, shared by the text layer and the code that adds its records. */
#ifndef LODE_IO_INPUT_H
#define LODE_IO_INPUT_H

#include <lode/format.h>
#include <zlib.h>

#include "base/numbers.h"
#include "graph/simple.h"
#include "pipeline/pipeline.h"

/* One call of lode_read, over all its files. */
typedef struct reading {
    const lode_pipeline *pipeline;
    bool skips_broken;
    bool of_inputs; /* not of a seed or of patterns */
    bool of_a_part; /* of a file; see parts.c */
    edge_rules rules;
    uint32_t record_count;    /* skipped ones included */
    uint32_t first_record;    /* of the file that is being read */
    number_list skipped;      /* their positions among the records */
    number_list input_ends;   /* the number of graphs after each input */
    struct lode_saved *saved; /* NULL if patterns are read as plain graphs */
} reading;

enum { ENCODING_NAME_SIZE = 32 };

typedef enum encoding { UTF_8, UTF_16_LITTLE, UTF_16_BIG } encoding;

struct lode_input {
    char *path;
    gzFile file; /* NULL for a text in memory */
    bool is_standard;
    uint64_t bytes_left; /* to the end of a part */
    encoding code;
    char declared[ENCODING_NAME_SIZE]; /* the code page that XML names; else empty */
    lode_text raw;                     /* UTF-16 that waits to be decoded */
    lode_text text;                    /* decoded; the lines before `next` have been handed out */
    size_t next;
    uint64_t line_number;
    bool started, ended, after_return;
    bool beyond_ascii, noted_code_page;
    lode_text recoded; /* a line that was not UTF-8 */
    reading *job;      /* NULL for a file that a reader opened itself */
};

lode_status input_from_text(const char *name, const char *text, lode_input **input);
/* Whether it is neither compressed nor standard input. */
bool input_is_plain_file(lode_input *input);
/* The bytes from `start` up to `end` of a plain file in UTF-8. */
lode_status input_open_part(const char *path, uint64_t start, uint64_t end, lode_input **input);
/* The start of the file, NUL-terminated; to be called before the first line is taken. */
lode_status input_peek(lode_input *input, const char **start, size_t *length);

/* encoding.c */
/* Appends the whole characters in `raw` to `text` as UTF-8, and leaves the rest in `raw`. False on
 * a broken surrogate pair. */
bool decode_utf16(lode_text *raw, bool big_endian, lode_text *text);
bool is_utf8(const char *text, size_t length);
/* Keeps whatever is valid UTF-8: a stray byte must not garble the characters beside it. */
void decode_windows_1252(const char *bytes, size_t length, lode_text *text);
/* Leaves `name` as it is unless the file starts with an XML declaration of a code page. */
void declared_encoding(const char *start, char name[ENCODING_NAME_SIZE]);
/* False if the encoding is unknown or the bytes are not in it. */
bool decode_declared(const char *name, char *bytes, size_t length, lode_text *text);

#endif
