#include "core/error.h"

#include <errno.h>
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
    /* strerror_r has two incompatible forms. strerror is thread-safe in glibc, musl and macOS. */
    const char *reason = errno ? strerror(errno) : "unknown error";
    return FAIL(error, RAILPLAN_IO_ERROR, "cannot %s %s: %s", action, what, reason);
}

/* The length of the printable UTF-8 character at `text`, or 0 if there is none. */
static size_t printable_length(const unsigned char *text, size_t available) {
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7f;
    size_t length = text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;
    if (text[0] < 0xc2 || text[0] > 0xf4 || length > available)
        return 0;
    uint32_t code = text[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    static const uint32_t lowest[] = {[2] = 0xa0, [3] = 0x800, [4] = 0x10000};
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    bool invisible = (code >= 0x200b && code <= 0x200f) || (code >= 0x2028 && code <= 0x202e) ||
                     (code >= 0x2060 && code <= 0x2069) || code == 0xfeff;
    return code < lowest[length] || code > 0x10ffff || surrogate || invisible ? 0 : length;
}

char *railplan_escape(char *out, size_t size, const char *text, size_t length) {
    size_t used = 0, read = 0;
    while (read < length) {
        const unsigned char *next = (const unsigned char *)text + read;
        size_t printable = printable_length(next, length - read);
        size_t width = printable ? printable : strlen("\\xNN");
        if (used + width + sizeof "..." > size)
            break;
        if (printable)
            memcpy(out + used, next, printable);
        else
            snprintf(out + used, size - used, "\\x%02x", *next);
        used += width;
        read += printable ? printable : 1;
    }
    snprintf(out + used, size - used, "%s", read < length ? "..." : "");
    return out;
}
