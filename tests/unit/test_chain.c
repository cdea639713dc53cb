#include "test.h"

#include "bound/model/warm_start.h"
#include "core/power.h"
#include "core/random.h"

#include <math.h>

enum { LINKS = 24 };

static bool is_built(struct link link, int step) {
    return link.flip >= 0 ? step >= link.flip : step < -link.flip;
}

static void check_step(struct chain *chain, const struct link *links, int step, int first) {
    struct plan_reader reader =
        plan_reader_of(&(struct chained_plan){0, LINKS, step - first, chain});
    for (int i = 0; i < LINKS; i++)
        if (is_built(links[i], step))
            CHECK(plan_reader_next(&reader) && reader.line == links[i].line);
    CHECK(!plan_reader_next(&reader));
}

TEST(any_part_of_a_chain_gives_each_of_its_plans) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        uint64_t random = test_seed = seed;
        struct link links[LINKS];
        int steps = 0;
        for (int i = 0; i < LINKS; i++) {
            int way = random_between(&random, -1, 1);
            steps += way != 0;
            int32_t at = RAILPLAN_MAX_COORDINATE / 6 * (i % (LINKS / 2) - 6);
            links[i] = (struct link){line_key_of(i >= LINKS / 2, at), way * steps};
        }
        int first = random_between(&random, 0, steps), last = random_between(&random, first, steps);
        struct chain *chain = chain_of_links(links, LINKS, first, last);
        for (int step = first; step <= last; step++)
            check_step(chain, links, step, first);
        chain_release(chain);
    }
}

TEST(the_median_gap_leaves_out_what_costs_nothing) {
    struct minima minima;
    CHECK(minima_init(&minima, K_LIST(0, 9), 100));
    minima_offer(&minima, &(struct plan){0, 3, (line_key[]){1, 2, 3}});
    minima_raise_bound(&minima, 1, 93);
    minima_raise_bound(&minima, 2, 10);
    railplan_progress progress;
    static struct gap_histogram histogram;
    minima_summarise(&minima, &histogram, &progress);
    CHECK(fabs(progress.median_gap - 0.07) < 1.5e-4 && progress.worst_gap == 0.9);
    minima_destroy(&minima);
}

TEST(the_95_percent_gap_leaves_out_the_widest_twentieth) {
    struct minima minima;
    CHECK(minima_init(&minima, K_LIST(1, 40), 128));
    for (int k = 1; k <= 40; k++)
        minima_raise_bound(&minima, k, k < 38 ? 120 : k == 38 ? 96 : 0);
    railplan_progress progress;
    static struct gap_histogram histogram;
    minima_summarise(&minima, &histogram, &progress);
    CHECK(progress.median_gap == 0.0625 && progress.gap_95 == 0.25 && progress.worst_gap == 1);
    minima_destroy(&minima);
}

TEST(a_warm_start_gives_back_its_prices_and_shares) {
    enum { AREAS = 5000, LINES = 300 };
    static float prices[2][AREAS + 1], shares[2][LINES];
    for (int i = 0; i < AREAS; i++)
        prices[0][i] = 1e6F * (float)i;
    for (int i = 0; i < LINES; i++)
        shares[0][i] = i % 3 ? 0 : (float)i / 297;
    for (int rough = 0; rough < 2; rough++) {
        struct iterate kept = {0.3F, 0.25F, true, AREAS, LINES, prices[0], shares[0]},
                       read = {0, 0, false, AREAS, LINES, prices[1], shares[1]};
        struct warm_start *warm_start = warm_start_new(7, &kept, rough ? ROUGH : EXACT);
        CHECK(warm_start_read(warm_start, &read) && warm_start->size < (rough ? 5300 : 20700));
        CHECK(read.step_size == 0.3F && read.is_refining && read.damping == (rough ? 0 : 0.25F));
        for (int i = 0; i < AREAS; i++)
            CHECK(fabsf(prices[1][i] - prices[0][i]) <= (rough ? prices[0][i] / 32 : 0));
        for (int i = 0; i < LINES; i++)
            CHECK(fabsf(shares[1][i] - shares[0][i]) <= (rough ? 0.004F : 0));
        read.price_count++;
        CHECK(!warm_start_read(warm_start, &read));
        warm_start_release(warm_start);
    }
}

TEST(steady_powers_are_close_to_those_of_libm) {
    for (int i = -300; i <= 300; i++) {
        double base = pow(1.1, i), exponent = i % 7 * 0.9;
        CHECK(fabs(steady_log(base) - log(base)) < 1e-9);
        CHECK(fabs(steady_pow(base, exponent) / pow(base, exponent) - 1) < 1e-8);
    }
    CHECK(steady_pow(0, 3) == 0 && steady_pow(1e3, 1 << 24) == INFINITY);
}
