/* Every library call must work on a thread with musl's default stack of 128 KiB. */
#include "test.h"

#include <pthread.h>
#include <string.h>
#include <unistd.h>

/* Sanitizers pad each frame and keep their own state on the stack, so they get more. */
#if defined __has_feature
#define HAS_SANITIZER (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#elif defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
#define HAS_SANITIZER 1
#else
#define HAS_SANITIZER 0
#endif
enum { SMALL_STACK = HAS_SANITIZER ? 1 << 20 : 128 << 10 };

/* Set on the small thread, where CHECK cannot jump back to the test. */
static bool all_succeeded;

static void expect(bool succeeded) {
    all_succeeded &= succeeded;
}

static void solve_and_write(railplan_family family, size_t areas, railplan_options options) {
    railplan_city *city;
    railplan_result *result = NULL;
    FILE *sink = fopen("/dev/null", "w");
    expect(!railplan_city_generate(family, areas, 1, &city, NULL) &&
           !railplan_solve(city, &options, &result, NULL));
    for (int format = 0; result && format <= RAILPLAN_FORMAT_SVG; format++)
        expect(!railplan_result_write(result, city, (railplan_format)format, sink, NULL));
    railplan_result_free(result);
    railplan_city_free(city);
    fclose(sink);
}

static void read_text(const char *text, size_t size, railplan_status expected) {
    railplan_city *city;
    railplan_error error;
    FILE *stream = fmemopen((char *)text, size, "r");
    expect(railplan_city_read(stream, "text", 0, &city, &error) == expected);
    railplan_city_free(city);
    rewind(stream);
    expect(railplan_city_import(stream, "text", NULL, NULL, 1, 0, &city, &error) == expected);
    railplan_city_free(city);
    fclose(stream);
}

static void *call_the_library(void *unused) {
    static const char wide[] = "\xff\xfe"
                               "1\0 \0"
                               "2\0 \0"
                               "3\0\n",
                      refused[] = "a,b,c,d\n1,2,3,4\n";
    read_text(wide, sizeof wide, RAILPLAN_OK);
    read_text(refused, strlen(refused), RAILPLAN_BAD_INPUT);
    solve_and_write(RAILPLAN_FAMILY_UNIFORM, 16, test_options(RAILPLAN_METHOD_ENUMERATE, 1));

    char path[64];
    snprintf(path, sizeof path, "/tmp/railplan-stack-%ld.checkpoint", (long)getpid());
    railplan_options options = test_options(RAILPLAN_METHOD_BOUND, 1);
    options.checkpoint = path; /* It is saved at every poll, on top of the search's frames. */
    options.work_limit = 0.002;
    for (int resumed = 0; resumed < 2; resumed++)
        solve_and_write(RAILPLAN_FAMILY_UNIFORM, 40, options);
    expect(!unlink(path));

    options.checkpoint = NULL;
    options.work_limit = 0.05;
    solve_and_write(RAILPLAN_FAMILY_CLUSTER, 700, options);

    /* With poor prices and long jobs, one job goes down as many levels as it may. */
    options.probes.tuning = overridden_tuning(NO_LOCAL_SEARCH POOR_PRICES "shortest_job=1e9");
    options.probes.garbage_floats = true;
    ASK_FOR(options, 40, 40);
    solve_and_write(RAILPLAN_FAMILY_EQUAL, 150, options);
    return unused;
}

TEST(the_library_works_on_a_small_stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    all_succeeded = true;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, SMALL_STACK));
    CHECK(!pthread_create(&thread, &attributes, call_the_library, NULL));
    CHECK(!pthread_join(thread, NULL) && !pthread_attr_destroy(&attributes) && all_succeeded);
}
