#include "cli/lines.h"

#include "cli/message.h"
#include "cli/status.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 40 };

static bool parse_line(const char *text, railplan_line *line) {
    if (!*text || !strchr("xXyY", *text) || text[1] != '=')
        return false;
    char *rest;
    *line = (railplan_line){strchr("xX", *text) ? RAILPLAN_VERTICAL : RAILPLAN_HORIZONTAL,
                            strtoll(text + 2, &rest, 10)};
    return isdigit((unsigned char)text[2 + (text[2] == '-' || text[2] == '+')]) && !*rest &&
           -RAILPLAN_MAX_COORDINATE <= line->at && line->at <= RAILPLAN_MAX_COORDINATE;
}

/* `place` starts the message. */
static int add_line(struct lines *lines, const char *word, size_t length, const char *place,
                    int status_if_bad) {
    railplan_line line;
    if (strlen(word) < length || !parse_line(word, &line)) {
        char shown[256];
        say("%sfound \"%s\", expected x=A or y=B with a whole number from -%d to %d", place,
            railplan_escape(shown, sizeof shown, word, length), RAILPLAN_MAX_COORDINATE,
            RAILPLAN_MAX_COORDINATE);
        return status_if_bad;
    }
    if (lines->count == lines->room) {
        railplan_line *grown = realloc(lines->line, (2 * lines->room + 64) * sizeof line);
        if (!grown) {
            say("out of memory");
            return EXIT_FAILED;
        }
        lines->line = grown;
        lines->room = 2 * lines->room + 64;
    }
    lines->line[lines->count++] = line;
    return EXIT_PROVED;
}

struct words {
    FILE *stream;
    const char *name;
    long bytes, row;
    char word[LONGEST_WORD + 1];
    size_t length;
};

/* Reads the next word of this row. False at the row's end, or past the limit on input. */
static bool next_word(struct words *w) {
    w->length = 0;
    for (int next; w->length < LONGEST_WORD && w->bytes++ <= RAILPLAN_MAX_INPUT_BYTES &&
                   (next = getc_unlocked(w->stream)) != EOF;) {
        if (next == '\n' && w->length)
            ungetc(next, w->stream);
        if (next && strchr("\n\r\t ,;\"", next)) {
            if (w->length || next == '\n')
                break;
        } else {
            w->word[w->length++] = (char)next;
            if (w->bytes == 3 && w->length == 3 && !memcmp(w->word, "\xef\xbb\xbf", 3))
                w->length = 0;
        }
    }
    if (w->length == LONGEST_WORD) /* so that its start cannot pass for a line */
        memcpy(w->word + LONGEST_WORD - 3, "...", 3);
    w->word[w->length] = '\0';
    return w->length;
}

static int refuse(const struct words *w, const char *cause) {
    say("%s:%ld: %s", escape(w->name).text, w->row, cause);
    return EXIT_FAILED;
}

/* What a table or CSV has before the lines of a row. */
static bool is_figure(const struct words *w) {
    return strspn(w->word, "0123456789.%-") == w->length || !strcasecmp(w->word, "true") ||
           !strcasecmp(w->word, "false") || !strcmp(w->word, "proved");
}

static int skip_header(struct words *w) {
    bool has_lines = false;
    while (next_word(w))
        has_lines = !strcmp(w->word, "lines");
    return has_lines ? EXIT_PROVED
                     : refuse(w, "found a header with no column of lines; leave out --no-lines");
}

/* From its first word. A bare list is one plan, and so is each row of results. */
static int read_row(struct words *w, struct lines *lines, int *result_rows, bool *has_list) {
    if (*w->word == '{')
        return refuse(w, "found JSON, expected a list of lines, or the output of -f csv");
    if (!strcasecmp(w->word, "k"))
        return skip_header(w);
    int figures = 0;
    for (bool is_result = isdigit((unsigned char)*w->word); is_result && w->length && is_figure(w);
         next_word(w))
        figures++;
    if (figures && figures < 3)
        return refuse(w, "found a number, expected x=A or y=B; -f csv prints a plan's lines");
    *result_rows += figures > 0;
    *has_list |= !figures;
    if (*result_rows + *has_list > 1)
        return refuse(w, "found several plans, expected one; choose it with -k");
    char place[sizeof(struct escaped) + 32];
    snprintf(place, sizeof place, "%s:%ld: ", escape(w->name).text, w->row);
    int status = EXIT_PROVED;
    for (; w->length && !status; next_word(w))
        status = figures && *w->word == '+'
                     ? refuse(w, "the plan was cut short to fit a terminal; use -f csv")
                     : add_line(lines, w->word, w->length, place, EXIT_FAILED);
    return status;
}

static int read_lines(struct words *w, struct lines *lines) {
    int status = EXIT_PROVED, result_rows = 0;
    bool has_list = false;
    for (w->row = 1; !status && !feof(w->stream); w->row++) {
        status = next_word(w) ? read_row(w, lines, &result_rows, &has_list) : EXIT_PROVED;
        if (!status && ferror(w->stream)) {
            say_cannot("read", w->name);
            status = EXIT_FAILED;
        }
        if (!status && w->bytes > RAILPLAN_MAX_INPUT_BYTES)
            status = refuse(w, "the file is past the limit on the size of an input");
    }
    return status;
}

static int read_file(const char *path, struct lines *lines) {
    bool is_stdin = !strcmp(path, "-");
    struct words words = {.stream = is_stdin ? stdin : fopen(path, "rb"),
                          .name = is_stdin ? "stdin" : path};
    if (!words.stream) {
        say_cannot("open", path);
        return EXIT_FAILED;
    }
    int status = read_lines(&words, lines);
    if (!is_stdin)
        fclose(words.stream);
    return status;
}

int lines_gather(const struct arguments *arguments, struct lines *lines) {
    int status = EXIT_PROVED;
    for (int i = 0; i < arguments->line_count && !status; i++)
        status = add_line(lines, arguments->lines[i], strlen(arguments->lines[i]), "", EXIT_USAGE);
    return status || !arguments->lines_file ? status : read_file(arguments->lines_file, lines);
}
