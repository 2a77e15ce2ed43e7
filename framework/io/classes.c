#include <string.h>

#include "io/read.h"

static char *trim(char *line, size_t length) {
    while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t')) {
        line[--length] = '\0';
    }
    return line + strspn(line, " \t");
}

static lode_status assign_classes(const reading *job, lode_input *input, lode_database *database) {
    uint64_t count = 0;
    size_t skipped = 0;
    for (;;) {
        char *line = NULL;
        size_t length = 0;
        LODE_TRY(lode_input_line(input, &line, &length));
        if (line == NULL) {
            break;
        }
        const char *name = trim(line, length);
        if (*name == '\0') {
            continue;
        }
        if (skipped < job->skipped.count && job->skipped.items[skipped] == count) {
            skipped++;
        } else if (count < job->record_count) {
            LODE_TRY(lode_database_set_class(database, (uint32_t)(count - skipped), name));
        }
        count++;
    }
    if (count == job->record_count) {
        return LODE_OK;
    }
    return lode_input_fail(input, lode_input_line_number(input),
                           "the file has %llu classes, but the input has %u graphs; give one "
                           "class a line for each graph%s",
                           (unsigned long long)count, job->record_count,
                           count == (uint64_t)job->record_count + 1 ? ", without a header" : "");
}

lode_status read_classes(const reading *job, const char *path, lode_database *database) {
    lode_input *input = NULL;
    LODE_TRY(lode_input_open(path, &input));
    const lode_status status = assign_classes(job, input, database);
    lode_input_close(input);
    return status;
}
