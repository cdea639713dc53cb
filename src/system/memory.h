/* How much memory this process may still take, and what stands in the way. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "core/arena.h"
#include "railplan.h"

struct memory_limit {
    int64_t left; /* in bytes, or INT64_MAX */
    const char *name;
};

/* The tightest on what is touched, so that nothing is swapped or killed, and on what is mapped. */
struct memory_limits {
    struct memory_limit touched, mapped;
};

/* Unless it is 0, `pretended` stands for all that the system says of what may be touched. */
struct memory_limits memory_limits(int64_t pretended);

/* Whether it is too little to be worth the time that memory_limits takes. */
bool memory_is_trifling(struct footprint need);

/* What a thread takes before it allocates anything. */
struct footprint memory_of_thread(void);

/* Each fails with "out of memory: <what> about N MB", and the limit that is nearest to that. */
railplan_status memory_describe(railplan_error *error, const char *what, struct footprint need,
                                const struct memory_limits *limits);

static inline railplan_status memory_shortage(railplan_error *error, const char *what,
                                              size_t bytes) {
    struct memory_limits limits = memory_limits(0);
    memory_describe(error, what, (struct footprint){(int64_t)bytes, (int64_t)bytes}, &limits);
    return RAILPLAN_NO_MEMORY;
}

#endif
