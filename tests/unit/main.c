/* Runs every test, or those whose names contain the argument. */
#include "test.h"

#include <inttypes.h>
#include <setjmp.h>
#include <string.h>

uint64_t test_seed;
static struct test *first, **last = &first;
static jmp_buf failure;

void test_register(struct test *test) {
    *last = test;
    last = &test->next;
}

void test_fail(const char *file, int line, const char *condition) {
    printf("  %s:%d: %s (seed %" PRIu64 ")\n", file, line, condition, test_seed);
    longjmp(failure, 1);
}

static bool passes(const struct test *test) {
    allocations_until_failure = threads_until_failure = -1;
    file_faults = (struct file_faults){0};
    if (setjmp(failure))
        return false;
    test->run();
    return true;
}

/* Runs the tests whose names hold the argument. `--only NAME` runs one, and `--list` names all. */
int main(int argc, char **argv) {
    bool all_passed = true, listing = argc > 1 && strcmp(argv[1], "--list") == 0;
    for (const struct test *test = first; test; test = test->next) {
        if (listing)
            puts(test->name);
        if (argc > 2 ? strcmp(test->name, argv[2]) != 0 : argc > 1 && !strstr(test->name, argv[1]))
            continue;
        bool passed = passes(test);
        printf("%s %s\n", passed ? "ok" : "FAILED", test->name);
        fflush(stdout);
        all_passed &= passed;
    }
    return !all_passed;
}
