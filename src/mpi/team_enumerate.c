/* The top digits are dealt out like cards, and the tallies meet at the leader. */
#include "mpi/team.h"

#include "enumerate/enumerate.h"
#include "mpi/link.h"

static void combine_tallies(struct run *run, struct tally *tally) {
    struct parcel parcel = {0};
    if (link_rank() != LEADER) {
        parcel_put(&parcel, tally, sizeof *tally);
        link_send(&parcel, LEADER, TAG_TALLY);
        parcel_free(&parcel);
        return;
    }
    for (int missing = link_size() - 1, looks = 0; missing; looks++) {
        if (run_should_stop(run))
            team_stop();
        if (!link_try_receive(&parcel, ANY_RANK, TAG_TALLY)) {
            link_pause(looks);
            continue;
        }
        struct tally theirs;
        parcel_get(&parcel, &theirs, sizeof theirs);
        parcel_free(&parcel);
        tally_merge(tally, &theirs);
        missing--;
    }
}

void team_enumerate(struct run *run) {
    struct enumerate_share share = {link_rank(), link_size(), combine_tallies};
    link_require_memory(enumerate_run_share(run, &share));
}
