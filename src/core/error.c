/* Formats error messages, and escapes untrusted text so that a message is safe to print on a
 * terminal. */
#include "core/error.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <string.h>

void error_set(railplan_error *error, railplan_status status, const char *format, ...) {
    if (!error)
        return;
    error->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

railplan_status error_from_errno(railplan_error *error, const char *action, const char *what) {
    int number = errno;
    /* strerror is thread-safe in glibc, musl and macOS, and strerror_r has two incompatible
     * forms. */
    error_set(error, RAILPLAN_IO_ERROR, "cannot %s %s: %s", action, escape(what).text,
              number ? strerror(number) : "unknown error");
    errno = number;
    return RAILPLAN_IO_ERROR;
}

/* Returns the length in bytes of the printable UTF-8 character at `text`, or 0 if there is none. */
static size_t printable_length(const char *text, size_t available) {
    if ((unsigned char)*text < 0x80)
        return *text >= ' ' && *text != 0x7f;
    iconv_t decoder = iconv_open("UCS-4LE", "UTF-8");
    if ((intptr_t)decoder == -1)
        return 0;
    unsigned char wide[4] = {0};
    char *in = (char *)text, *out = (char *)wide;
    iconv(decoder, &in, &available, &out, &(size_t){sizeof wide});
    iconv_close(decoder);
    uint32_t code = wide[0] | wide[1] << 8 | wide[2] << 16 | (uint32_t)wide[3] << 24;
    /* Zero-width characters, line separators and direction marks could disguise a message. */
    bool invisible = (code >= 0x200b && code <= 0x200f) || (code >= 0x2028 && code <= 0x202e) ||
                     (code >= 0x2060 && code <= 0x2069) || code == 0xfeff;
    return code < 0xa0 || code > 0x10ffff || invisible ? 0 : (size_t)(in - text);
}

char *railplan_escape(char *out, size_t size, const char *text, size_t length) {
    size_t used = 0, read = 0;
    while (read < length) {
        const char *next = text + read;
        size_t printable = printable_length(next, length - read);
        size_t width = printable ? printable : strlen("\\xNN");
        if (used + width + sizeof "..." > size)
            break;
        if (printable)
            memcpy(out + used, next, printable);
        else
            snprintf(out + used, size - used, "\\x%02x", (unsigned char)*next);
        used += width;
        read += printable ? printable : 1;
    }
    snprintf(out + used, size - used, "%s", read < length ? "..." : "");
    return out;
}

struct escaped escape(const char *text) {
    struct escaped escaped;
    railplan_escape(escaped.text, sizeof escaped.text, text, strlen(text));
    return escaped;
}
