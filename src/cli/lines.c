/* The file of --lines is split into words. It may hold a bare list of lines, or railplan's own
 * output for one K as a table, CSV or JSON. In this file a "line" is a railroad, and a "row" is a
 * line of text. */
#include "cli/lines.h"

#include "cli/message.h"
#include "text/load.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 40 };

struct words {
    struct source source;
    struct span rest; /* the text that is not yet read */
    long row;
    bool is_indented;
    /* In JSON a word also ends at a colon, and each bracket is a word. */
    bool is_json;
    char word[LONGEST_WORD + 1];
    size_t length;
};

static bool parse_line(const char *text, railplan_line *line) {
    if (!*text || !strchr("xXyY", *text) || text[1] != '=')
        return false;
    char *rest;
    *line = (railplan_line){strchr("xX", *text) ? RAILPLAN_VERTICAL : RAILPLAN_HORIZONTAL,
                            strtoll(text + 2, &rest, 10)};
    return isdigit((unsigned char)text[2 + (text[2] == '-' || text[2] == '+')]) && !*rest &&
           -RAILPLAN_MAX_COORDINATE <= line->at && line->at <= RAILPLAN_MAX_COORDINATE;
}

/* Parses the word as a line and appends it to `lines`. `file` is NULL if the word is from the
 * command line, where a bad word is a usage error. */
static int add_line(struct lines *lines, const char *word, size_t length,
                    const struct words *file) {
    railplan_line line;
    if (strlen(word) < length || !parse_line(word, &line)) {
        char shown[256], place[sizeof(struct escaped) + 32] = "";
        if (file)
            snprintf(place, sizeof place, "%s:%ld: ", file->source.name, file->row);
        say("%sfound \"%s\", expected x=A or y=B with a whole number from -%d to %d", place,
            railplan_escape(shown, sizeof shown, word, length), RAILPLAN_MAX_COORDINATE,
            RAILPLAN_MAX_COORDINATE);
        return file ? EXIT_FAILED : EXIT_USAGE;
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

static bool is_one_of(char byte, const char *set) {
    return byte && strchr(set, byte);
}

static bool at_end(const struct words *w) {
    return w->rest.start == w->rest.end;
}

/* Reads the next word of this row into w->word. At the end of the row, it moves to the next row and
 * returns false. */
static bool next_word(struct words *w) {
    w->length = 0;
    while (w->length < LONGEST_WORD && !at_end(w)) {
        char next = *w->rest.start;
        w->is_json |= next == '{' && !w->length;
        bool is_bracket = w->is_json && is_one_of(next, "{}[]");
        if ((next == '\n' || is_bracket) && w->length)
            break;
        w->rest.start++;
        bool separates = is_one_of(next, w->is_json ? "\n\t ,:\"" : "\n\t ,;\"");
        if (!separates)
            w->word[w->length++] = next;
        if (is_bracket || next == '\n' || (separates && w->length))
            break;
    }
    /* The dots keep the start of an overlong word from being accepted as a line. */
    if (w->length == LONGEST_WORD)
        memcpy(w->word + LONGEST_WORD - 3, "...", 3);
    w->word[w->length] = '\0';
    return w->length;
}

static int refuse(const struct words *w, const char *cause) {
    say("%s:%ld: %s", w->source.name, w->row, cause);
    return EXIT_FAILED;
}

/* Returns whether the word is one that a table or CSV prints before the lines of a row, such as K,
 * a cost or a gap. */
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

static const char SEVERAL_PLANS[] = "found several plans, expected one; choose it with -k";

/* Reads the next word on any row. Rows mean nothing in JSON, and are counted only for messages. */
static bool next_json_word(struct words *w) {
    while (!next_word(w)) {
        if (at_end(w))
            return false;
        w->row++;
    }
    return true;
}

static int read_json_list(struct words *w, struct lines *lines, char axis) {
    if (!next_json_word(w) || *w->word != '[')
        return refuse(w, "found no list of lines after \"vertical\" or \"horizontal\"");
    int status = EXIT_PROVED;
    while (!status && next_json_word(w) && *w->word != ']') {
        char line[LONGEST_WORD + 3] = {axis, '='};
        memcpy(line + 2, w->word, w->length + 1);
        status = add_line(lines, line, w->length + 2, w);
    }
    return status;
}

/* Reads a JSON object whose opening brace has been read. The object is either the whole output of
 * -f json for one K, or that K's entry in "results". */
static int read_json(struct words *w, struct lines *lines) {
    int lists[2] = {0};
    for (long depth = 1; depth;) {
        if (!next_json_word(w))
            return refuse(w, "the JSON is cut short");
        depth += (*w->word == '{') - (*w->word == '}');
        int axis = !strcmp(w->word, "horizontal");
        if (!axis && strcmp(w->word, "vertical") != 0)
            continue;
        int status =
            lists[axis]++ ? refuse(w, SEVERAL_PLANS) : read_json_list(w, lines, "xy"[axis]);
        if (status)
            return status;
    }
    if (!lists[0] || !lists[1])
        return refuse(
            w, "found JSON without both \"vertical\" and \"horizontal\"; leave out --no-lines");
    return next_json_word(w) ? refuse(w, SEVERAL_PLANS) : EXIT_PROVED;
}

/* Reads a row whose first word is in w->word, and refuses it if it starts a second plan. All rows
 * of bare lines together are one plan, which `has_list` records. Each row of results is a plan too,
 * and `result_rows` counts those. An indented row continues a row of results, because a table wraps
 * that way on a terminal. */
static int read_row(struct words *w, struct lines *lines, int *result_rows, bool *has_list) {
    if (*w->word == '{')
        return (*result_rows)++ || *has_list ? refuse(w, SEVERAL_PLANS) : read_json(w, lines);
    if (!strcasecmp(w->word, "k"))
        return skip_header(w);
    int figures = 0;
    for (bool is_result = isdigit((unsigned char)*w->word); is_result && w->length && is_figure(w);
         next_word(w))
        figures++;
    if (figures && figures < 3)
        return refuse(w, "found a number, expected x=A or y=B; -f csv prints a plan's lines");
    *result_rows += figures > 0;
    *has_list |= !figures && !(*result_rows && w->is_indented);
    if (*result_rows + *has_list > 1)
        return refuse(w, SEVERAL_PLANS);
    int status = EXIT_PROVED;
    for (; w->length && !status; next_word(w))
        status = figures && *w->word == '+'
                     ? refuse(w, "the plan was cut short to fit a terminal; use -f csv")
                     : add_line(lines, w->word, w->length, w);
    return status;
}

static int read_lines(struct words *w, struct lines *lines) {
    int status = EXIT_PROVED, result_rows = 0;
    bool has_list = false;
    for (w->row = 1; !status && !at_end(w); w->row++) {
        w->is_indented = *w->rest.start == ' ';
        status = next_word(w) ? read_row(w, lines, &result_rows, &has_list) : EXIT_PROVED;
    }
    if (status || result_rows || has_list)
        return status;
    say("%s: found no plan, expected lines such as x=3 y=-4, or one K as a table, CSV or JSON",
        w->source.name);
    return EXIT_FAILED;
}

static int read_file(const char *path, struct lines *lines) {
    bool is_stdin = !strcmp(path, "-");
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    if (!stream)
        return say_cannot("open", path);
    struct words words = {.row = 0};
    railplan_error error;
    bool failed = source_load(&words.source, stream, is_stdin ? "stdin" : path, PLAN, &error);
    words.rest = words.source.text;
    int status = failed ? say_error(&error) : read_lines(&words, lines);
    free(words.source.buffer);
    if (!is_stdin)
        fclose(stream);
    return status;
}

int lines_gather(const struct arguments *arguments, struct lines *lines) {
    int status = EXIT_PROVED;
    for (int i = 0; i < arguments->line_count && !status; i++)
        status = add_line(lines, arguments->lines[i], strlen(arguments->lines[i]), NULL);
    return status || !arguments->lines_file ? status : read_file(arguments->lines_file, lines);
}
