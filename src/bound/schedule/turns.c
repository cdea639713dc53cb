#include "bound/schedule/turns.h"

void turns_init(struct turns *turns, int last_key, struct arena *arena) {
    ARENA_NEW(arena, turns->heap, last_key + 2);
    ARENA_NEW(arena, turns->place, last_key + 1);
}

static void set(struct turns *turns, int place, struct turn turn) {
    turns->heap[place] = turn;
    turns->place[turn.key] = place;
}

static void sift(struct turns *turns, int place, struct turn turn) {
    const struct turn *heap = turns->heap;
    for (; place > 1 && heap[place / 2].rank > turn.rank; place /= 2)
        set(turns, place, heap[place / 2]);
    for (int child; (child = 2 * place) <= turns->count; place = child) {
        child += child < turns->count && heap[child + 1].rank < heap[child].rank;
        if (heap[child].rank >= turn.rank)
            break;
        set(turns, place, heap[child]);
    }
    set(turns, place, turn);
}

void turns_put(struct turns *turns, int key, double rank) {
    sift(turns, turns->place[key] ? turns->place[key] : ++turns->count, (struct turn){rank, key});
}

void turns_drop_first(struct turns *turns) {
    turns->place[turns_first(turns)] = 0;
    if (--turns->count)
        sift(turns, 1, turns->heap[turns->count + 1]);
}
