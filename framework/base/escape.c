/* Keeps users' text as text in JSON, XML and CSV. */
#include <lode/base.h>
#include <string.h>

void lode_text_add_json(lode_text *text, const char *string) {
    lode_text_add(text, "\"");
    for (const char *at = string; *at != '\0'; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (byte == '"' || byte == '\\') {
            lode_text_format(text, "\\%c", byte);
        } else if (byte == '\n') {
            lode_text_add(text, "\\n");
        } else if (byte < ' ' || byte == '<') {
            lode_text_format(text, "\\u%04x", byte);
        } else {
            lode_text_add_bytes(text, at, 1);
        }
    }
    lode_text_add(text, "\"");
}

void lode_text_add_xml(lode_text *text, const char *string) {
    for (const char *at = string; *at != '\0'; at++) {
        const unsigned char byte = (unsigned char)*at;
        if (strchr("&<>\"'\t\n\r", byte) != NULL) {
            lode_text_format(text, "&#%u;", byte);
        } else if (byte < ' ') {
            lode_text_add(text, "\xEF\xBF\xBD"); /* XML cannot hold other control characters */
        } else {
            lode_text_add_bytes(text, at, 1);
        }
    }
}

void lode_text_add_csv(lode_text *text, const char *string) {
    const char first = string[strspn(string, " ")];
    const bool formula = first != '\0' && strchr("=+-@\t\r", first) != NULL;
    if (!formula && strpbrk(string, ",;\"\t\r\n") == NULL) {
        lode_text_add(text, string);
        return;
    }
    lode_text_add(text, formula ? "\"'" : "\"");
    for (const char *at = string; *at != '\0'; at++) {
        if (*at == '"') {
            lode_text_add(text, "\"");
        }
        lode_text_add_bytes(text, at, 1);
    }
    lode_text_add(text, "\"");
}
