#include "test.h"

#include "system/cgroup.h"
#include "system/cpu.h"
#include "system/pool.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TASKS = 5000 };

static bool count_run(void *runs, int worker, uint64_t task) {
    (void)worker;
    ((atomic_int *)runs)[task]++;
    return true;
}

static int run_each_once(int workers, int tasks) {
    atomic_int runs[TASKS + 1] = {0};
    int ran = pool_run_tasks(workers, (uint64_t)tasks, count_run, runs);
    for (int task = 0; task <= TASKS; task++)
        CHECK(runs[task] == (task < tasks));
    return ran;
}

TEST(pool_runs_each_task_once) {
    for (int workers = 1; workers <= 9; workers++) {
        CHECK(run_each_once(workers, TASKS) == workers);
        CHECK(run_each_once(workers, 3) == min_int(workers, 3));
        CHECK(run_each_once(workers, 0) == 1);
    }
}

/* Moving a thread that has already ended acts on the caller instead. */
TEST(pool_leaves_the_caller_its_cpus) {
    int cpus = railplan_available_cpus();
    for (int round = 0; round < 100; round++) {
        run_each_once(3, 3);
        CHECK(railplan_available_cpus() == cpus);
    }
}

TEST(pool_survives_a_failed_pthread_create) {
    for (int started = 0; started < 3; started++) {
        threads_until_failure = started;
        CHECK(run_each_once(4, TASKS) == 1 + started);
    }
    railplan_city *city = awkward_city(2, 12);
    railplan_options options = test_options(RAILPLAN_METHOD_ENUMERATE, 4);
    railplan_result *expected = prove(city, &options);
    for (; options.method <= RAILPLAN_METHOD_BOUND; options.method++) {
        threads_until_failure = 1;
        check_agrees(expected, city, &options, false);
    }
    railplan_result_free(expected);
    railplan_city_free(city);
}

TEST(cgroup_quota_is_the_tightest_on_the_way_up) {
    static const char *const files[][2] = {
        {"a", NULL},
        {"a/b", NULL},
        {"cpu", NULL},
        {"a/memory.max", "7000000000\n"},
        {"a/b/memory.max", "max\n"},
        {"a/memory.current", "900\n"},
        {"a/memory.stat", "anon 600\nfile 300\ninactive_file 200\nactive_file 50\n"},
        {"high", NULL},
        {"high/memory.max", "8000\n"},
        {"high/memory.high", "5000\n"},
        {"throttled", "0::/high\n"},
        {"a/cpu.max", "250000 100000\n"},
        {"a/b/cpu.max", "max 100000\n"},
        {"cpu/cpu.cfs_quota_us", "500000\n"},
        {"cpu/cpu.cfs_period_us", "100000\n"},
        {"cpu/job", NULL},
        {"cpu/job/step", NULL},
        {"cpu/job/cpu.cfs_quota_us", "200000\n"},
        {"cpu/job/cpu.cfs_period_us", "100000\n"},
        {"cpu/job/step/cpu.cfs_quota_us", "-1\n"},
        {"parent", "3:cpu,cpuacct:/job/step\n"},
        {"contained", "3:cpuacct,cpu:/docker/7f/job/step\n"},
        {"v2", "0::/a/b\n"},
        {"v1", "4:cpuset:/a\n3:cpu,cpuacct:/elsewhere\n"},
        {"none", "0::/\n"}};
    const int64_t expected[] = {2, 2, 3, 5, INT64_MAX}; /* for the last five files */
    char mount[] = "/tmp/railplan-test-XXXXXX", paths[COUNT_OF(files)][96];
    CHECK(mkdtemp(mount));
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        snprintf(paths[i], sizeof paths[i], "%s/%s", mount, files[i][0]);
        FILE *file = files[i][1] ? fopen(paths[i], "w") : NULL;
        CHECK(file ? fputs(files[i][1], file) >= 0 && !fclose(file) : !mkdir(paths[i], 0700));
    }
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        CHECK(cgroup_cpus(paths[COUNT_OF(files) - COUNT_OF(expected) + i], mount) == expected[i]);
    CHECK(cgroup_memory(paths[COUNT_OF(files) - 3], mount) == 7000000000 - 650);
    CHECK(cgroup_memory(paths[10], mount) == 5000);
    CHECK(cgroup_memory(paths[COUNT_OF(files) - 2], mount) == INT64_MAX);
    for (size_t i = COUNT_OF(files); i-- > 0;)
        remove(paths[i]);
    remove(mount);
}
