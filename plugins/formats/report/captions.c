/* Users' text in a drawing: escaped, and cut to a length. */
#include "drawing.h"

/* UTF-8 lead bytes from here on start East Asian characters and emoji, which are twice as wide. */
enum { FIRST_WIDE_LEAD = 0xE3 };

/* The bytes of `text` that fit in `max_length`; `length` receives their width. */
static size_t fitting_bytes(const char *text, uint32_t max_length, uint32_t *length) {
    size_t bytes = 0;
    for (*length = 0; text[bytes] != '\0'; bytes++) {
        const unsigned char byte = (unsigned char)text[bytes];
        if ((byte & 0xC0) == 0x80) {
            continue;
        }
        if (*length >= max_length) {
            break;
        }
        *length += byte >= FIRST_WIDE_LEAD ? 2 : 1;
    }
    return bytes;
}

uint32_t caption_length(const char *text, uint32_t max_length) {
    uint32_t length = 0;
    const size_t bytes = fitting_bytes(text, max_length, &length);
    return length + (text[bytes] != '\0');
}

void add_caption(lode_text *svg, point at, const char *style, const char *text,
                 uint32_t max_length) {
    uint32_t length = 0;
    const size_t bytes = fitting_bytes(text, max_length, &length);
    lode_text_format(svg, "<text x='%ld' y='%ld' dy='.36em' class='%s'>", lround(at.x),
                     lround(at.y), style);
    if (text[bytes] == '\0') {
        lode_text_add_xml(svg, text);
    } else {
        lode_text start = {0};
        lode_text_add_bytes(&start, text, bytes);
        svg->failed |= start.failed;
        lode_text_add_xml(svg, start.failed ? "" : start.data);
        lode_text_free(&start);
        lode_text_add(svg, "\xE2\x80\xA6<title>");
        lode_text_add_xml(svg, text);
        lode_text_add(svg, "</title>");
    }
    lode_text_add(svg, "</text>");
}
