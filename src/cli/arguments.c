/* The parser uses getopt_long. One table, OPTIONS, supplies its options, the text of --help and the
 * messages for bad values. */
#include "cli/arguments.h"

#include "cli/message.h"

#include <errno.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The keys of the options that have no short form. KERNEL must stay first, because any lower key
 * is taken for a letter. */
enum {
    KERNEL = 256,
    SVG,
    GAP,
    REPEATABLE,
    WORK_LIMIT,
    NO_LINES,
    PER_PERSON,
    CHECKPOINT,
    CHECKPOINT_EVERY,
    PROOF,
    PROGRESS,
    STRICT,
    STATS,
    LINES,
    SEED,
    FAMILY,
    RANGE,
    COLUMNS,
    ORIGIN,
    SCALE,
    DEGREES,
    POPULATION_SCALE,
    SKIP,
    ALLOW,
    VERSION
};
enum { ANY_COMMAND = COMMAND_SOLVE | COMMAND_GEN | COMMAND_SCORE | COMMAND_IMPORT };

static const struct option_spec {
    int key; /* the short option's letter, or a key from the enumeration above */
    unsigned commands;
    /* The long name or NULL; the value's name in the help, or NULL if there is no value; what an
     * error message says was expected; and the help text. */
    const char *name, *value, *expected, *help;
} OPTIONS[] = {
    {'j', COMMAND_SOLVE, "threads", "N", "a whole number from 1 to 4096",
     "use at most N threads (default: the CPUs available);\n"
     "                            a small city gets fewer, except with -m enumerate"},
    {'m', COMMAND_SOLVE, "method", "NAME", "auto, enumerate or bound",
     "auto, enumerate or bound (auto: bound above 15 areas)"},
    {'k', COMMAND_SOLVE, NULL, "LIST",
     "K, A-B or A-, whole numbers with A at most B, or several joined by commas",
     "solve only these K, as in 1-10,20,38- (default: 0 to N)"},
    {'t', COMMAND_SOLVE, "time-limit", "SECONDS", "a number of seconds, 0 or more",
     "stop then, and print the best plans so far"},
    {WORK_LIMIT, COMMAND_SOLVE, "work-limit", "W", "an amount of work, 0 or more",
     "stop after W units of work, each about a second of\n"
     "                            one core; implies --repeatable"},
    {REPEATABLE, COMMAND_SOLVE, "repeatable", NULL, NULL,
     "the same command and -j give the same output"},
    {GAP, COMMAND_SOLVE, "gap", "PERCENT", "a percentage from 0 to 100",
     "finish a K once it is certainly this close to optimal"},
    {'f', COMMAND_SOLVE, "format", "NAME", "text, table, csv or json",
     "text (the default: costs only), table, csv or json"},
    {NO_LINES, COMMAND_SOLVE, "no-lines", NULL, NULL,
     "table, csv and json without the lines, at any N"},
    {PER_PERSON, COMMAND_SOLVE, "per-person", NULL, NULL,
     "table, csv and json with the mean walk of a person"},
    {'o', COMMAND_SOLVE, "output", "FILE", "a file name",
     "write the results here, once they are whole"},
    {SVG, COMMAND_SOLVE | COMMAND_SCORE, "svg", "FILE", "a file name",
     "also draw the result, or the lines of score"},
    {PROOF, COMMAND_SOLVE, "proof", "FILE", "a file name", "also write what railplan-check needs"},
    {CHECKPOINT, COMMAND_SOLVE, "checkpoint", "FILE", "a file name",
     "resume from FILE if it exists, and keep saving to it"},
    {CHECKPOINT_EVERY, COMMAND_SOLVE, "checkpoint-every", "SECONDS",
     "a number of seconds, 0 or more", "the time between saves (default: 60)"},
    {KERNEL, COMMAND_SOLVE, "kernel", "NAME", "auto, portable, avx2 or avx512",
     "auto, portable, avx2 or avx512"},
    {STRICT, COMMAND_SOLVE | COMMAND_SCORE, "strict", NULL, NULL,
     "accept the contest's format and limits only"},
    {STATS, COMMAND_SOLVE, "stats", NULL, NULL, "print statistics on stderr"},
    {PROGRESS, COMMAND_SOLVE, "progress", NULL, NULL,
     "print a line on stderr every two seconds, for a log"},
    {'q', ANY_COMMAND, "quiet", NULL, NULL, "show no progress line or prompt"},
    {LINES, COMMAND_SCORE, "lines", "FILE", "a file name, or - for standard input",
     "score: a list of lines, or one K as table, csv or json"},
    {'n', COMMAND_GEN, NULL, "N", "a whole number from 1 to 10000000", "gen: the number of areas"},
    {SEED, COMMAND_GEN, "seed", "S", "a whole number from 0 to 2^64 - 1",
     "gen: the random seed (default: 1)"},
    {FAMILY, COMMAND_GEN, "family", "NAME",
     "uniform, equal, cluster, lattice, diagonal, skewed or ladder",
     "gen: uniform (the default), equal, cluster, lattice,\n"
     "                            diagonal, skewed or ladder"},
    {RANGE, COMMAND_GEN, "range", "R", "a whole number from 1 to 1000000000",
     "gen: coordinates from -R to R (default: 10000)"},
    {COLUMNS, COMMAND_IMPORT, "columns", "X,Y[,P]", "X,Y or X,Y,P",
     "import: names, or numbers from 1; with no P each is 1"},
    {ORIGIN, COMMAND_IMPORT, "origin", "X,Y", "two numbers, as in 600000,6640000",
     "import: where the existing railroads cross"},
    {SCALE, COMMAND_IMPORT, "scale", "F", "a number above 0",
     "import: multiply the coordinates by F, before rounding"},
    {DEGREES, COMMAND_IMPORT, "degrees", NULL, NULL,
     "import: from longitude and latitude to metres"},
    {POPULATION_SCALE, COMMAND_IMPORT, "population-scale", "F", "a number above 0",
     "import: multiply the populations by F, before rounding"},
    {SKIP, COMMAND_IMPORT, "skip", "N", "a whole number of lines",
     "import: ignore the first N lines"},
    {ALLOW, COMMAND_IMPORT, "allow", "NAME[,NAME]",
     "rounding, distortion, zero or totals, or several joined by commas",
     "import: go on past the refusal of that name: rounding,\n"
     "                            distortion, zero or totals"},
    {'h', ANY_COMMAND, "help", NULL, NULL, "show this help"},
    {VERSION, ANY_COMMAND, "version", NULL, NULL, "show the version"},
};
enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS };

void print_help(void) {
    puts("Usage: railplan [OPTIONS] [FILE]\n"
         "       railplan gen -n N [--seed S] [--family NAME] [--range R]\n"
         "       railplan score FILE [--lines FILE] [--svg FILE] [x=A | y=B]...\n"
         "       railplan import [--columns X,Y[,P]] [--origin X,Y] [--scale F] [--degrees]\n"
         "                       [--population-scale F] [--skip N] [--allow NAME] [FILE]\n\n"
         "For each K, finds the K new vertical or horizontal railroads that minimise total\n"
         "walking, given railroads along both axes. FILE (default: standard input) holds\n"
         "rows of x, y and population: the contest's format, CSV or TSV. gen writes a\n"
         "random input, score prints the cost of the given lines, and import converts\n"
         "other tables and TSPLIB files.\n\nOptions:");
    for (const struct option_spec *spec = OPTIONS; spec < OPTIONS + OPTION_COUNT; spec++) {
        int width = spec->key < KERNEL ? printf("  -%c%s", spec->key, spec->name ? ", " : "")
                                       : printf("      ");
        width += spec->name ? printf("--%s", spec->name) : 0;
        width += spec->value ? printf(" %s", spec->value) : 0;
        if (width > 26)
            putchar('\n');
        printf("%*s%s\n", width > 26 ? 28 : 28 - width, "", spec->help);
    }
    puts("\nExamples:\n"
         "  railplan gen -n 100 > city.txt            make an input\n"
         "  railplan -f table city.txt                costs and lines for every K\n"
         "  railplan -k 5 --svg map.svg towns.csv     a map of the best five lines\n"
         "  railplan -k 100 -t 10 -f json large.csv   the best plan found in 10 s\n"
         "  railplan --gap 5 --no-lines -f csv large.csv    every K within 5%\n"
         "  railplan score city.txt x=120 y=-40       the cost of your own plan\n\n"
         "Exit status: 0 proved, or within --gap; 1 bad input or a failure; 2 bad usage;\n"
         "3 time or work limit; 128 + N after signal N. Any plans found are printed,\nwhatever the "
         "status.");
}

/* Reads a whole number from the start of `text`, and returns the text that follows. Returns NULL if
 * there is no digit or the number is above `most`. */
static const char *take_whole(const char *text, uint64_t most, uint64_t *value) {
    char *rest;
    errno = 0;
    *value = strtoull(text, &rest, 10);
    return *text >= '0' && *text <= '9' && !errno && *value <= most ? rest : NULL;
}

static bool parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value) {
    const char *rest = take_whole(text, most, value);
    return rest && !*rest && *value >= least;
}

bool parse_k_list(const char *text, size_t areas, railplan_options *options) {
    do {
        uint64_t first, last;
        text = take_whole(text, SIZE_MAX, &first);
        last = first;
        if (text && *text == '-') {
            last = first > areas ? first : areas;
            if (*++text && *text != ',')
                text = take_whole(text, SIZE_MAX, &last);
        }
        if (!text || last < first || (*text && *text != ','))
            return false;
        if (options)
            railplan_options_add_k_range(options, (size_t)first, (size_t)last);
    } while (*text++);
    return true;
}

/* Parses a number of 0 or more, which may be followed by `unit`, as in "5%". */
static bool parse_amount(const char *text, const char *unit, double *amount) {
    char *rest;
    *amount = strtod(text, &rest);
    return rest != text && (!*rest || !strcmp(rest, unit)) && *amount >= 0;
}

static bool parse_point(const char *text, double point[2]) {
    for (int axis = 0; axis < 2; axis++) {
        char *rest;
        point[axis] = strtod(text, &rest);
        if (rest == text || *rest != (axis ? '\0' : ','))
            return false;
        text = rest + 1;
    }
    return true;
}

static bool parse_allowed(const char *text, unsigned *flags) {
    static const struct {
        const char *name;
        unsigned flag;
    } names[] = {{"rounding", RAILPLAN_IMPORT_ALLOW_ROUNDING},
                 {"distortion", RAILPLAN_IMPORT_ALLOW_DISTORTION},
                 {"zero", RAILPLAN_IMPORT_ALLOW_ZERO},
                 {"totals", RAILPLAN_IMPORT_ALLOW_TOTALS},
                 {NULL, 0}};
    do {
        size_t length = strcspn(text, ","), i = 0;
        while (names[i].name &&
               (strlen(names[i].name) != length || strncmp(names[i].name, text, length) != 0))
            i++;
        if (!names[i].name)
            return false;
        *flags |= names[i].flag;
        text += length;
    } while (*text++);
    return true;
}

/* Returns the name of an option's choice, counted from 0, or NULL past the last choice. */
static const char *choice_name(int key, int choice) {
    static const char *const formats[] = {"text", "table", "csv", "json", NULL};
    switch (key) {
    case 'm':
        return railplan_method_name((railplan_method)choice);
    case KERNEL:
        return railplan_kernel_name((railplan_kernel)choice);
    case FAMILY:
        return railplan_family_name((railplan_family)choice);
    default:
        return formats[choice];
    }
}

static bool parse_choice(int key, const char *text, struct arguments *arguments) {
    int choice = 0;
    while (choice_name(key, choice) && strcmp(choice_name(key, choice), text) != 0)
        choice++;
    if (key == 'm')
        arguments->method = (railplan_method)choice;
    else if (key == KERNEL)
        arguments->kernel = (railplan_kernel)choice;
    else if (key == FAMILY)
        arguments->family = (railplan_family)choice;
    else
        arguments->format = (railplan_format)choice;
    return choice_name(key, choice) != NULL;
}

static const char *output_path(const char *text) {
    return strcmp(text, "-") ? text : STDOUT_PATH;
}

/* Stores an option's value in `arguments`. Returns false if the value is invalid or empty. */
static bool apply_value(int key, const char *text, struct arguments *arguments) {
    switch (key) {
    case 'j': {
        uint64_t threads;
        bool valid = parse_whole(text, 1, RAILPLAN_MAX_THREADS, &threads);
        arguments->threads = (int)threads;
        return valid;
    }
    case 'k':
        arguments->k_list = text;
        return parse_k_list(text, 0, NULL);
    case GAP:
        return parse_amount(text, "%", &arguments->gap) && arguments->gap <= 100;
    case 't':
        return parse_amount(text, "", &arguments->time_limit);
    case WORK_LIMIT:
        return parse_amount(text, "", &arguments->work_limit);
    case 'n':
        return parse_whole(text, 1, RAILPLAN_MAX_AREAS, &arguments->areas);
    case SEED:
        return parse_whole(text, 0, UINT64_MAX, &arguments->seed);
    case RANGE:
        return parse_whole(text, 1, RAILPLAN_MAX_COORDINATE, &arguments->range);
    case LINES:
        return *(arguments->lines_file = text);
    case COLUMNS:
        return *(arguments->columns = text);
    case ORIGIN:
        return arguments->has_origin = parse_point(text, arguments->origin);
    case SCALE:
        return parse_amount(text, "", &arguments->scale) && arguments->scale > 0;
    case POPULATION_SCALE:
        return parse_amount(text, "", &arguments->population_scale) &&
               arguments->population_scale > 0;
    case ALLOW:
        return parse_allowed(text, &arguments->allowed);
    case SKIP:
        return parse_whole(text, 0, SIZE_MAX, &arguments->skip);
    case CHECKPOINT_EVERY:
        arguments->has_save_interval = true;
        return parse_amount(text, "", &arguments->save_interval);
    case 'o':
        return *(arguments->output = output_path(text));
    case SVG:
        return *(arguments->svg = output_path(text));
    case PROOF:
        return *(arguments->proof = output_path(text));
    case CHECKPOINT:
        return *(arguments->checkpoint = text);
    default:
        return parse_choice(key, text, arguments);
    }
}

static bool apply_option(int key, bool value_missing, struct arguments *arguments) {
    const struct option_spec *spec = OPTIONS;
    while (spec->key != key)
        spec++;
    char name[32];
    if (spec->name)
        snprintf(name, sizeof name, "--%s", spec->name);
    else
        snprintf(name, sizeof name, "-%c", key);
    if (!(spec->commands & arguments->command)) {
        say("%s is for %s; see railplan --help", name,
            spec->commands == COMMAND_GEN      ? "railplan gen"
            : spec->commands == COMMAND_SCORE  ? "railplan score"
            : spec->commands == COMMAND_IMPORT ? "railplan import"
                                               : "solving");
        return false;
    }
    if (spec->value && (value_missing || !apply_value(key, optarg, arguments))) {
        say("%s: found \"%s\", expected %s", name, value_missing ? "" : escape(optarg).text,
            spec->expected);
        return false;
    }
    if (key == LINES && arguments->line_files++) {
        say("--lines was given twice, expected one plan");
        return false;
    }
    arguments->strict |= key == STRICT;
    arguments->no_lines |= key == NO_LINES;
    arguments->per_person |= key == PER_PERSON;
    arguments->repeatable |= key == REPEATABLE || key == WORK_LIMIT;
    arguments->stats |= key == STATS;
    arguments->progress |= key == PROGRESS;
    arguments->degrees |= key == DEGREES;
    arguments->quiet |= key == 'q';
    arguments->help |= key == 'h';
    arguments->version |= key == VERSION;
    return true;
}

static void say_unknown(const char *option) {
    say("unknown option \"%s\"; see railplan --help", escape(option).text);
}

/* Says why getopt_long refused a long option: the word matches no name, matches several names, or
 * gives a value to an option that takes none. */
static void explain_long_option(const char *word) {
    size_t length = strcspn(word + 2, "="), used = 0;
    char fitting[OPTION_COUNT * 32] = "";
    int count = 0;
    for (const struct option_spec *spec = OPTIONS; spec < OPTIONS + OPTION_COUNT; spec++)
        if (length && spec->name && !strncmp(spec->name, word + 2, length))
            used += (size_t)sprintf(fitting + used, "%s--%s", count++ ? " or " : "", spec->name);
    if (!count)
        say_unknown(word);
    else if (count > 1)
        say("\"%s\" is ambiguous: it could be %s", escape(word).text, fitting);
    else
        say("%s takes no value, but found \"%s\"", fitting, escape(word).text);
}

static bool parse_options(int argc, char **argv, struct arguments *arguments) {
    struct option longs[OPTION_COUNT + 1] = {{0}}, *next_long = longs;
    char shorts[2 * OPTION_COUNT + 2] = ":", *next_short = shorts + 1;
    for (const struct option_spec *spec = OPTIONS; spec < OPTIONS + OPTION_COUNT; spec++) {
        if (spec->name)
            *next_long++ = (struct option){spec->name, spec->value != NULL, NULL, spec->key};
        if (spec->key < KERNEL)
            *next_short++ = (char)spec->key;
        if (spec->key < KERNEL && spec->value)
            *next_short++ = ':';
    }
    for (int key; (key = getopt_long(argc, argv, shorts, longs, NULL)) != -1;) {
        if (key == '?') {
            bool is_long = !optopt || optopt >= KERNEL || strchr(shorts + 1, optopt);
            if (is_long)
                explain_long_option(argv[optind - 1]);
            else
                say_unknown((char[]){'-', (char)optopt, '\0'});
            return false;
        }
        if (!apply_option(key == ':' ? optopt : key, key == ':', arguments))
            return false;
    }
    return true;
}

/* Checks the rules that involve several arguments or the CPU, and reports the first that is
 * broken. */
static bool are_consistent(const struct arguments *arguments) {
    if (arguments->command != COMMAND_SCORE && arguments->line_count)
        say("unexpected argument \"%s\"; see railplan --help", escape(*arguments->lines).text);
    else if (arguments->command == COMMAND_SCORE && !arguments->has_file)
        say("score needs a file, or - for standard input, and then lines such as x=3 y=-4");
    else if (arguments->command == COMMAND_SCORE && !arguments->lines_file &&
             !arguments->line_count)
        say("score needs a plan: lines such as x=3 y=-4, --lines FILE, or --lines - for a piped "
            "one");
    else if (arguments->lines_file && !strcmp(arguments->lines_file, "-") &&
             !strcmp(arguments->file, "-"))
        say("the city and the lines cannot both come from standard input");
    else if (arguments->command == COMMAND_GEN && !arguments->areas)
        say("gen needs the number of areas, as in: railplan gen -n 100");
    else if (arguments->has_save_interval && !arguments->checkpoint)
        say("--checkpoint-every needs --checkpoint FILE");
    else if (!railplan_kernel_supported(arguments->kernel))
        say("this CPU cannot run the %s kernel; use --kernel auto",
            railplan_kernel_name(arguments->kernel));
    else
        return true;
    return false;
}

bool arguments_parse(int argc, char **argv, struct arguments *arguments) {
    *arguments = (struct arguments){.command = COMMAND_SOLVE,
                                    .words = argv,
                                    .file = "-",
                                    .time_limit = INFINITY,
                                    .work_limit = INFINITY,
                                    .save_interval = 60,
                                    .scale = 1,
                                    .population_scale = 1,
                                    .range = 10000,
                                    .seed = 1};
    if (argc > 1 && strcmp(argv[1], "help") == 0)
        return arguments->help = true;
    if (argc > 1 && strcmp(argv[1], "import") == 0)
        arguments->command = COMMAND_IMPORT;
    else if (argc > 1 && strcmp(argv[1], "gen") == 0)
        arguments->command = COMMAND_GEN;
    else if (argc > 1 && strcmp(argv[1], "score") == 0)
        arguments->command = COMMAND_SCORE;
    if (arguments->command != COMMAND_SOLVE) {
        argc--;
        argv++;
    }
    if (!parse_options(argc, argv, arguments))
        return false;
    if (arguments->help || arguments->version)
        return true;

    arguments->has_file = optind < argc && arguments->command != COMMAND_GEN;
    if (arguments->has_file)
        arguments->file = argv[optind++];
    arguments->lines = argv + optind;
    arguments->line_count = argc - optind;
    return are_consistent(arguments);
}
