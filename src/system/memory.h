/* These functions find how much more memory this process may take, and which limit applies. The
 * method bound fits its threads and caches to the answer, and messages about a lack of memory name
 * the limit. */
#ifndef SYSTEM_MEMORY_H
#define SYSTEM_MEMORY_H

#include "core/arena.h"
#include "railplan.h"

struct memory_limit {
    int64_t left;     /* bytes still available, or INT64_MAX for no limit */
    const char *name; /* the end of a message, such as "under ulimit -v" */
};

/* `touched` is the tightest limit on resident memory, past which the process would be swapped or
 * killed. `mapped` is the tightest limit on address space, past which allocations fail. */
struct memory_limits {
    struct memory_limit touched, mapped;
};

/* Returns the present limits, which takes reading several files. Unless `pretended` is 0, that many
 * bytes replace what the machine and the cgroups report for `touched`. */
struct memory_limits memory_limits(int64_t pretended);

/* Returns whether `need` is too small to be worth the time that memory_limits takes. It is always
 * false under ulimit -v or -d. */
bool memory_is_trifling(struct footprint need);

/* Returns the memory that a new thread takes before it allocates anything. */
struct footprint memory_of_thread(void);

/* Sets the error to "out of memory: <what> about N MB", followed by the limit that leaves the least
 * room for `need`. `what` ends in a verb, as in "the results need". `pretended` is as for
 * memory_limits. Returns RAILPLAN_NO_MEMORY. */
railplan_status memory_describe(railplan_error *error, const char *what, struct footprint need,
                                int64_t pretended);

/* Does the same for a failed allocation of `bytes`. */
static inline railplan_status memory_shortage(railplan_error *error, const char *what,
                                              size_t bytes) {
    memory_describe(error, what, (struct footprint){(int64_t)bytes, (int64_t)bytes}, 0);
    return RAILPLAN_NO_MEMORY;
}

#endif
