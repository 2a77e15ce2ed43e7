/* The text layer: encodings and line ends. */
#include "input.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "c_locale.h"
#include "control.h"

enum { CHUNK = 128 * 1024, PEEKED = 16 * 1024, MAX_LINE_MIB = 256, CAUSE_SIZE = 1024 };

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

lode_status input_from_source(const char *name, byte_source *bytes, lode_input **input) {
    *input = calloc(1, sizeof **input);
    if (*input == NULL) {
        source_close(bytes);
        return LODE_OUT_OF_MEMORY();
    }
    (*input)->bytes = bytes;
    (*input)->path = strdup(name);
    lode_text_add(&(*input)->text, "");
    if ((*input)->path == NULL || (*input)->text.failed) {
        lode_input_close(*input);
        *input = NULL;
        return LODE_OUT_OF_MEMORY();
    }
    return LODE_OK;
}

lode_status lode_input_open(const char *path, lode_input **input) {
    const char *name = strcmp(path, "-") == 0 ? STANDARD_INPUT_NAME : path;
    byte_source *bytes = NULL;
    *input = NULL;
    const lode_status status = source_open(path, &bytes);
    return status == LODE_OK ? input_from_source(name, bytes, input)
                             : LODE_FAIL(status, "%s: %s", name, lode_error());
}

bool input_is_plain_file(lode_input *input) { return source_is_plain_file(input->bytes); }

lode_status input_open_part(const char *path, uint64_t start, uint64_t end, lode_input **input) {
    LODE_TRY(lode_input_open(path, input));
    (*input)->started = true;
    if (source_narrow((*input)->bytes, start, end)) {
        return LODE_OK;
    }
    lode_input_close(*input);
    return LODE_FAIL(LODE_FAILED, "%s: cannot be read in parts", path);
}

lode_status input_from_memory(const char *name, const void *bytes, size_t length,
                              lode_input **input) {
    byte_source *memory = NULL;
    LODE_TRY(source_of_memory(bytes, length, &memory));
    return input_from_source(name, memory, input);
}

void lode_input_close(lode_input *input) {
    if (input != NULL) {
        source_close(input->bytes);
        if (input->close_member != NULL) {
            input->close_member(input->member);
        }
        lode_text_free(&input->head);
        lode_text_free(&input->raw);
        lode_text_free(&input->text);
        lode_text_free(&input->recoded);
        free(input->path);
        free(input);
    }
}

uint64_t lode_input_line_number(const lode_input *input) { return input->line_number; }

const char *lode_input_path(const lode_input *input) { return input->path; }

lode_status lode_input_fail(const lode_input *input, uint64_t line, const char *format, ...) {
    char cause[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)format_plainly(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return line == 0 ? LODE_FAIL(LODE_FAILED, "%s: %s", input->path, cause)
                     : LODE_FAIL(LODE_FAILED, "%s:%llu: %s", input->path, (unsigned long long)line,
                                 cause);
}

/* The line of a place in the text that has not been handed out yet. */
static uint64_t line_at(const lode_input *input, size_t place) {
    uint64_t line = input->line_number + 1;
    for (size_t i = input->next; i < place; i++) {
        line += input->text.data[i] == '\n';
    }
    return line;
}

static lode_status fail_here(const lode_input *input, const char *cause) {
    return lode_input_fail(input, line_at(input, input->text.length), "%s", cause);
}

static lode_status take_bytes(lode_input *input, char *bytes, size_t capacity, size_t *length) {
    const size_t waiting = input->head.length - input->head_taken;
    const size_t old = waiting < capacity ? waiting : capacity;
    if (old > 0) {
        memcpy(bytes, input->head.data + input->head_taken, old);
        input->head_taken += old;
    }
    const lode_status status = source_read(input->bytes, bytes + old, capacity - old, length);
    *length += old;
    return status;
}

lode_status lode_input_bytes(lode_input *input, void *bytes, size_t capacity, size_t *length) {
    *length = 0;
    LODE_TRY(control_poll(control_current()));
    const lode_status status = take_bytes(input, bytes, capacity, length);
    return status == LODE_FAILED ? lode_input_fail(input, 0, "%s", lode_error()) : status;
}

lode_status input_peek_bytes(lode_input *input, const char **start, size_t *length) {
    if (input->head.data != NULL) {
        *start = input->head.data;
        *length = input->head.length;
        return LODE_OK;
    }
    char *room = lode_text_room(&input->head, PEEKED);
    if (room == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    const lode_status status = lode_input_bytes(input, room, PEEKED, length);
    lode_text_commit(&input->head, room + *length);
    *start = room;
    return status;
}

static lode_status read_chunk(lode_input *input, lode_text *into) {
    char *room = lode_text_room(into, CHUNK);
    if (room == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    size_t length = 0;
    const lode_status status = take_bytes(input, room, CHUNK, &length);
    lode_text_commit(into, room + length);
    input->ended = length < CHUNK;
    return status == LODE_FAILED ? fail_here(input, lode_error()) : status;
}

/* Text starts with ASCII in all formats, so a NUL beside it shows UTF-16 without a mark. */
static void detect_encoding(lode_input *input) {
    const unsigned char *start = (const unsigned char *)input->text.data;
    if (input->text.length < 2) {
        return;
    }
    if ((start[0] == 0xff && start[1] == 0xfe) || (start[0] != 0 && start[1] == 0)) {
        input->code = UTF_16_LITTLE;
    } else if ((start[0] == 0xfe && start[1] == 0xff) || (start[0] == 0 && start[1] != 0)) {
        input->code = UTF_16_BIG;
    } else {
        declared_encoding(input->text.data, input->declared);
        return;
    }
    input->raw = input->text;
    input->text = (lode_text){0};
}

static lode_status decode(lode_input *input) {
    const bool sound = decode_utf16(&input->raw, input->code == UTF_16_BIG, &input->text);
    if (input->text.failed) {
        return LODE_OUT_OF_MEMORY();
    }
    return sound && !(input->ended && input->raw.length > 0)
               ? LODE_OK
               : fail_here(input, "the UTF-16 text is damaged or cut short; save it again");
}

static void unify_line_ends(lode_input *input, size_t from) {
    char *out = input->text.data + from;
    const char *end = input->text.data + input->text.length;
    if (!input->after_return && memchr(out, '\r', (size_t)(end - out)) == NULL) {
        return;
    }
    for (const char *at = out; at < end; at++) {
        const char byte = *at;
        *out = (char)(byte == '\r' ? '\n' : byte);
        out += !(byte == '\n' && input->after_return);
        input->after_return = byte == '\r';
    }
    lode_text_commit(&input->text, out);
}

static lode_status inspect(lode_input *input, size_t from) {
    const char *start = input->text.data + from;
    const size_t length = input->text.length - from;
    unsigned char bits = 0;
    for (size_t i = 0; i < length; i++) {
        bits |= (unsigned char)start[i];
    }
    input->beyond_ascii |= bits >= 0x80;
    const char *nul = memchr(start, '\0', length);
    return nul == NULL
               ? LODE_OK
               : lode_input_fail(
                     input, line_at(input, (size_t)(nul - input->text.data)),
                     "this is not text; unpack the file or export it as UTF-8 "
                     "(gzip is read as it is, and zip and zstd if `lode plugins` lists them)");
}

static lode_status fill(lode_input *input) {
    LODE_TRY(control_poll(control_current()));
    const size_t kept = input->text.length - input->next;
    if (kept > (size_t)MAX_LINE_MIB << 20) {
        return fail_here(input, "a line is longer than 256 MiB; break it up");
    }
    memmove(input->text.data, input->text.data + input->next, kept);
    input->text.length = kept;
    input->next = 0;
    LODE_TRY(read_chunk(input, input->code == UTF_8 ? &input->text : &input->raw));
    if (!input->started) {
        detect_encoding(input);
        input->started = true;
    }
    if (input->code != UTF_8) {
        LODE_TRY(decode(input));
    }
    unify_line_ends(input, kept);
    return inspect(input, kept);
}

static size_t mark_length(const char *text) {
    return strncmp(text, BYTE_ORDER_MARK, sizeof BYTE_ORDER_MARK - 1) == 0
               ? sizeof BYTE_ORDER_MARK - 1
               : 0;
}

lode_status input_peek(lode_input *input, const char **start, size_t *length) {
    while (!input->ended && input->text.length < PEEKED) {
        LODE_TRY(fill(input));
    }
    *start = input->text.data + mark_length(input->text.data);
    *length = input->text.length - mark_length(input->text.data);
    return LODE_OK;
}

static void recode_line(lode_input *input, char *line, size_t length) {
    input->recoded.length = 0;
    if (input->declared[0] != '\0' &&
        decode_declared(input->declared, line, length, &input->recoded)) {
        return;
    }
    if (!input->noted_code_page && input->job != NULL) {
        input->noted_code_page = true;
        (void)lode_input_fail(input, input->line_number,
                              "not UTF-8, so read as Windows-1252; if it is in another code page, "
                              "save it as UTF-8");
        input->note(input->job, lode_error());
    }
    decode_windows_1252(line, length, &input->recoded);
}

/* Files that were joined have a byte-order mark at the start of each part. */
static lode_status clean_line(lode_input *input, char **line, size_t *length) {
    *length -= mark_length(*line);
    *line += mark_length(*line);
    if (is_utf8(*line, *length)) {
        return LODE_OK;
    }
    if (input->only_utf8) {
        return lode_input_fail(input, 0, "a part is not UTF-8");
    }
    recode_line(input, *line, *length);
    *line = input->recoded.data;
    *length = input->recoded.length;
    return input->recoded.failed ? LODE_OUT_OF_MEMORY() : LODE_OK;
}

/* Not inlined, so that the usual case saves no registers. */
static __attribute__((noinline)) lode_status take_any_line(lode_input *input, char **line,
                                                           size_t *length) {
    *line = NULL;
    *length = 0;
    char *end = NULL;
    for (size_t searched = 0;;) {
        const size_t left = input->text.length - input->next;
        end = memchr(input->text.data + input->next + searched, '\n', left - searched);
        if (end != NULL || input->ended) {
            break;
        }
        searched = left;
        LODE_TRY(fill(input));
    }
    if (input->next == input->text.length) {
        return LODE_OK;
    }
    *line = input->text.data + input->next;
    *length = end != NULL ? (size_t)(end - *line) : input->text.length - input->next;
    (*line)[*length] = '\0';
    input->next += *length + (end != NULL);
    input->line_number++;
    return input->beyond_ascii ? clean_line(input, line, length) : LODE_OK;
}

lode_status lode_input_line(lode_input *input, char **line, size_t *length) {
    char *start = input->text.data + input->next;
    char *end = memchr(start, '\n', input->text.length - input->next);
    if (end == NULL || input->beyond_ascii) {
        return take_any_line(input, line, length);
    }
    input->next += (size_t)(end - start) + 1;
    input->line_number++;
    *line = start;
    *length = (size_t)(end - start);
    *end = '\0';
    return LODE_OK;
}
