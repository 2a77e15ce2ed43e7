/* Checked access to JSON values. */
#include <stdlib.h>

#include "reader.h"

uint32_t count_of(const json_t *value) {
    /* Data frames write 3 as 3.0. */
    const double number = json_is_number(value) ? json_number_value(value) : -1;
    return number >= 0 && number < LODE_NONE && number == (uint32_t)number ? (uint32_t)number
                                                                           : LODE_NONE;
}

lode_status wrong_value(const jsonl_reader *reader, const char *key, const char *expected) {
    return lode_input_fail(reader->input, lode_input_line_number(reader->input),
                           "\"%s\" must be %s; correct it, or write the file again", key, expected);
}

lode_status strings_of(const jsonl_reader *reader, const json_t *list, const char *key,
                       const char ***strings) {
    *strings = calloc(json_array_size(list) + 1, sizeof **strings);
    if (*strings == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    bool valid = json_is_array(list);
    for (size_t i = 0; valid && i < json_array_size(list); i++) {
        (*strings)[i] = json_string_value(json_array_get(list, i));
        valid = (*strings)[i] != NULL;
    }
    return valid ? LODE_OK : wrong_value(reader, key, "a list of strings");
}
