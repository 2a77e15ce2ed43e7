/* Conversions to UTF-8. */
#include <string.h>

#include "io/input.h"

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES_END = 0xe000 };

static char *put_utf8(char *out, uint32_t code) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[tail] | code >> 6 * tail);
    for (int i = tail - 1; i >= 0; i--) {
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3f));
    }
    return out;
}

static uint32_t unit_at(const lode_text *raw, size_t at, bool big_endian) {
    const unsigned char *bytes = (const unsigned char *)raw->data + at;
    return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

bool decode_utf16(lode_text *raw, bool big_endian, lode_text *text) {
    char *out = lode_text_room(text, 2 * raw->length);
    size_t at = 0;
    bool sound = true;
    for (; out != NULL && at + 2 <= raw->length; at += 2) {
        uint32_t code = unit_at(raw, at, big_endian);
        if (code >= HIGH_SURROGATE && code < SURROGATES_END) {
            if (at + 4 > raw->length) {
                break;
            }
            const uint32_t low = unit_at(raw, at += 2, big_endian);
            sound = code < LOW_SURROGATE && low >= LOW_SURROGATE && low < SURROGATES_END;
            if (!sound) {
                break;
            }
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
        }
        out = put_utf8(out, code);
    }
    if (out != NULL) {
        lode_text_commit(text, out);
        memmove(raw->data, raw->data + at, raw->length - at);
        raw->length -= at;
    }
    return sound;
}

bool is_utf8(const char *text, size_t length) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *at = (const unsigned char *)text;
    for (const unsigned char *end = at + length; at < end;) {
        const unsigned lead = *at++;
        if (lead < 0x80) {
            continue;
        }
        const int tail = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
        if (tail == 0 || lead >= 0xf8 || end - at < tail) {
            return false;
        }
        uint32_t code = lead & 0x3fU >> tail;
        for (int i = 0; i < tail; i++, at++) {
            if ((*at & 0xc0) != 0x80) {
                return false;
            }
            code = code << 6 | (*at & 0x3fU);
        }
        if (code < least[tail] || code > 0x10ffff ||
            (code >= HIGH_SURROGATE && code < SURROGATES_END)) {
            return false;
        }
    }
    return true;
}

void decode_windows_1252(const char *bytes, size_t length, lode_text *text) {
    /* From 0xa0 on, the code page agrees with Unicode. */
    static const uint16_t from_0x80[] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    char *out = lode_text_room(text, 3 * length);
    if (out == NULL) {
        return;
    }
    for (size_t i = 0; i < length; i++) {
        const unsigned byte = (unsigned char)bytes[i];
        out = put_utf8(out, byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte);
    }
    lode_text_commit(text, out);
}
