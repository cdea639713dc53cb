/* The bytes are read into one growing buffer, and then cleaned up in place. */
#include "text/load.h"

#include "core/arith.h"
#include "core/error.h"
#include "system/memory.h"
#include "text/formats.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FIRST_BUFFER_SIZE = 1 << 16, DOS_END_OF_FILE = 0x1a };

/* Only this many bytes at the start are checked for a zero byte. A later zero byte may be padding
 * in a column that is not used. */
enum { TEXT_SAMPLE = 8 };

/* Returns the bytes left to read in a regular file, or 0 for any other stream. */
static off_t known_size(FILE *stream) {
    struct stat file;
    bool is_plain = fileno(stream) >= 0 && !fstat(fileno(stream), &file) && S_ISREG(file.st_mode);
    return is_plain ? file.st_size - ftello(stream) : 0;
}

/* Reads until the buffer is full or the stream ends, and returns false on an error. A read that a
 * signal interrupts is resumed, unless no byte has come since the previous signal. So a caller can
 * use a repeating timer to give up on a silent input. */
static bool fill(FILE *stream, char *buffer, size_t room, size_t *size, size_t *size_at_signal) {
    for (;; *size_at_signal = *size) {
        clearerr(stream);
        errno = 0;
        *size += fread(buffer + *size, 1, room - *size, stream);
        if (!ferror(stream) || errno != EINTR || *size == *size_at_signal)
            return !ferror(stream);
    }
}

static railplan_status read_bytes(struct source *source, FILE *stream, const char *name,
                                  size_t *size) {
    const size_t limit = RAILPLAN_MAX_INPUT_BYTES;
    size_t size_at_signal = SIZE_MAX;
    off_t known = known_size(stream);
    for (size_t room = (size_t)max64(known + 1, FIRST_BUFFER_SIZE);
         known <= (off_t)limit && *size <= limit; room = 2 * room) {
        room = room > limit ? limit + 1 : room;
        char *grown = realloc(source->buffer, room);
        if (!grown)
            return memory_shortage(source->error, "the input needs", room);
        source->buffer = grown;
        if (!fill(stream, grown, room, size, &size_at_signal))
            return error_from_errno(source->error, "read", name);
        if (*size < room)
            return RAILPLAN_OK;
    }
    return FAIL(source->error, RAILPLAN_BAD_INPUT,
                "%s: found more than %zu GiB, the limit on input; keep only the x, y and "
                "population columns",
                source->name, limit >> 30);
}

/* Returns the encoding that a byte order mark names, or NULL if the text needs no conversion.
 * UTF-32LE is tested before UTF-16LE, whose mark is a prefix of the longer mark. */
static const char *marked_encoding(const char *bytes, size_t size) {
    static const struct {
        const char *mark, *name;
        size_t size;
    } marks[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
            return marks[i].name;
    return NULL;
}

static railplan_status convert_to_utf8(struct source *source, const char *encoding, size_t *size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return REJECT(source, 1, "found %s, which this system cannot convert; save it as UTF-8",
                      encoding);
    size_t room = *size / 2 * 3 + 1, unread = *size;
    char *converted = malloc(room), *in = source->buffer, *out = converted;
    if (converted)
        iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    if (!converted)
        return memory_shortage(source->error, "the input needs", room);
    free(source->buffer);
    source->buffer = converted;
    *size = (size_t)(out - converted);
    if (!unread)
        return RAILPLAN_OK;
    int line = 1;
    for (size_t i = 0; i < *size; i++)
        line += converted[i] == '\n';
    return REJECT(source, line, "found broken %s; save the file again as UTF-8", encoding);
}

/* Turns \r\n and \r into \n in place, and returns the new size. */
static size_t unify_line_ends(char *text, size_t size) {
    char *out = memchr(text, '\r', size);
    if (!out)
        return size;
    for (const char *in = out, *end = text + size; in < end; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in + 1 == end || in[1] != '\n')
            *out++ = '\n';
    return (size_t)(out - text);
}

/* Overwrites the Markdown code fences (``` or ~~~) around the text with spaces. Text that was
 * pasted from a chat or a web page often has them. */
static void blank_fences(char *text, const char *end) {
    while (text < end && (*text == ' ' || *text == '\n'))
        text++;
    if (end - text < 3 || (memcmp(text, "```", 3) != 0 && memcmp(text, "~~~", 3) != 0))
        return;
    char *last = text + (end - text);
    while (text < end && *text != '\n')
        *text++ = ' ';
    while (last > text && (last[-1] == ' ' || last[-1] == '\n'))
        last--;
    if (last - text >= 4 && (!memcmp(last - 4, "\n```", 4) || !memcmp(last - 4, "\n~~~", 4)))
        memset(last - 3, ' ', 3);
}

railplan_status source_load(struct source *source, FILE *stream, const char *name,
                            enum content content, railplan_error *error) {
    bool decode = content != CONTEST_CITY;
    *source = (struct source){.error = error};
    railplan_escape(source->name, sizeof source->name, name, strlen(name));
    size_t size = 0;
    railplan_status status = read_bytes(source, stream, name, &size);
    if (!status && content != PLAN)
        status = formats_check(source, (struct span){source->buffer, source->buffer + size});
    const char *encoding = !status && decode ? marked_encoding(source->buffer, size) : NULL;
    if (encoding)
        status = convert_to_utf8(source, encoding, &size);
    if (status)
        return status;
    if (memchr(source->buffer, 0, size < TEXT_SAMPLE ? size : TEXT_SAMPLE))
        return REJECT(source, 1,
                      "found a zero byte, as in binary data or in UTF-16 with no byte order mark; "
                      "save the file as UTF-8 text");
    struct span text = {source->buffer, source->buffer + unify_line_ends(source->buffer, size)};
    while (decode && text.end - text.start >= 3 && memcmp(text.start, "\xef\xbb\xbf", 3) == 0)
        text.start += 3;
    if (decode && text.end > text.start && text.end[-1] == DOS_END_OF_FILE)
        text.end--;
    if (decode)
        blank_fences(source->buffer + (text.start - source->buffer), text.end);
    source->text = text;
    return RAILPLAN_OK;
}

railplan_status source_skip(struct source *source, size_t lines) {
    char *at = source->buffer + (source->text.start - source->buffer);
    for (size_t skipped = 0; skipped < lines && at < source->text.end; at++)
        if (*at == '\n')
            skipped++;
        else
            *at = ' ';
    if (lines && at == source->text.end)
        return REJECT(source, 1, "found nothing after the first %zu lines; check --skip", lines);
    return RAILPLAN_OK;
}
