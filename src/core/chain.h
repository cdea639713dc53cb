/* A chain stores a sequence of plans, numbered by step from 0, in which each plan has one line more
 * or fewer than the plan before. The chain lists every line once, with the step at which the line
 * is added or removed. The plans of many K therefore take little more room than the largest of
 * them. docs/formats.md gives the encoding.
 *
 * A chain's contents never change and its reference count is atomic, so threads may share it. */
#ifndef CORE_CHAIN_H
#define CORE_CHAIN_H

#include "core/bytes.h"

#include <stdatomic.h>

struct chain {
    atomic_int users; /* the reference count */
    size_t size;
    uint8_t data[];
};

/* A link is one line of a chain, with the steps whose plans contain the line. A `flip` of 3 means
 * steps 3 and later, -3 means steps 0 to 2, and 0 means every step. */
struct link {
    line_key line;
    int flip;
};

/* Makes a chain from a copy of its encoding, which is not checked. Like the next two functions, it
 * returns a chain with one user, or NULL when memory runs out. */
struct chain *chain_of_bytes(const uint8_t *data, size_t size);

/* Makes a chain from `count` links in rising order of line. It keeps only the steps from `first` to
 * `last`, both included, and renumbers them from 0. */
struct chain *chain_of_links(const struct link *links, int count, int first, int last);

/* Makes a chain whose only step is `plan`. */
struct chain *chain_of_plan(const struct plan *plan);

/* Adds `change` to the reference count, and frees the chain if the count reaches 0. chain_hold adds
 * 1 and returns the chain, and chain_release subtracts 1. All three accept NULL. */
void chain_change_users(struct chain *chain, int change);
struct chain *chain_hold(struct chain *chain);
void chain_release(struct chain *chain);

/* Returns a read-only view of the chain's encoding, which is empty for NULL. */
struct bytes chain_bytes(const struct chain *chain);

/* Replaces `link` with the next link in rising order of line, or returns false at the end. Start
 * with chain_bytes and a zeroed link, and keep the link between calls, since lines are stored as
 * differences. */
bool chain_next_link(struct bytes *bytes, struct link *link);

/* A chained plan is the plan at one step of a chain. */
struct chained_plan {
    int64_t cost;
    int count, step;     /* the number of lines, and the step in the chain */
    struct chain *chain; /* NULL is allowed for a plan with no lines. */
};

/* A plan reader lists the lines of a chained plan in rising order. It never gives more lines than
 * the plan's count, even if the chain came from a damaged file. */
struct plan_reader {
    struct bytes bytes;
    int step, left; /* the plan's step, and how many lines are still to come */
    line_key line;  /* the line that was read last */
};

/* Returns a reader placed before the plan's first line. The chain must outlive the reader. */
struct plan_reader plan_reader_of(const struct chained_plan *plan);

/* Puts the next line in reader->line, or returns false if there are no more. */
bool plan_reader_next(struct plan_reader *reader);

#endif
