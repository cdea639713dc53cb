/* Looks up the share of the core line at every rank of every row, with AVX-512 permutations. This
 * file is part of kernel_body.h, and workspace.h defines the terms.
 *
 * A page is the shares of 64 consecutive core lines, at 16 bits each, and fills two vectors. One
 * permutation looks up 32 shares in a page, which is two ranks of a pack of rows. Unless the pages
 * are many, that is faster than a load for each lane. */

enum {
    PAGE_BITS = 6,
    PAGE = 1 << PAGE_BITS,
    MAX_PAGES = 16,
    BURST = 8, /* A burst is this many vectors, which go through the pages together. */
};

/* Returns whether the core and the table of ranks are small enough for this method. */
static inline bool lookup_pays(const struct pdhg *a) {
    return a->core_packs * PACK <= MAX_PAGES * PAGE &&
           a->rank_start[a->row_packs] <= MAX_SHORT_RANKS;
}

/* Copies the core lines of all ranks to `short_core`, and sets a bit in `pages_of_burst` for each
 * page that a burst needs. Rows are in order of x, so a burst needs few of the pages of vertical
 * lines. One call serves a whole round. */
static void shorten_cores(struct pdhg *a) {
    for (int rank = 0, ranks = a->rank_start[a->row_packs]; rank < ranks;) {
        __m512i pages = _mm512_setzero_si512();
        int burst = rank / (2 * BURST);
        for (int end = min_int(ranks, rank + 2 * BURST); rank < end; rank++) {
            __m512i core = *(__m512i *)a->ranks[rank].core;
            *(__m256i *)a->short_core[rank] = _mm512_cvtepi32_epi16(core);
            pages |= _mm512_sllv_epi32(_mm512_set1_epi32(1), _mm512_srli_epi32(core, PAGE_BITS));
        }
        a->pages_of_burst[burst] = (uint16_t)_mm512_reduce_or_epi32(pages);
    }
}

/* Fills `short_share` with the present shares, times SHARE_SCALE, of the lines in `short_core`. */
static void look_up_shares(struct pdhg *a) {
    __m512i table[MAX_PAGES][2];
    int pages = (a->core_packs * PACK + PAGE - 1) / PAGE;
    for (int pack = 0; pack < pages * PAGE / PACK; pack++)
        ((__m256i *)table)[pack] = _mm512_cvtepi32_epi16(
            (__m512i)scaled_shares(LANES_OF(a->share)[min_int(pack, a->core_packs - 1)]));
    const __m512i *cores = (const __m512i *)a->short_core;
    __m512i *shares = (__m512i *)a->short_share;
    for (int done = 0, ranks = a->rank_start[a->row_packs]; 2 * done < ranks; done += BURST) {
        __m512i found[BURST], page_of[BURST];
        for (int i = 0; i < BURST; i++) {
            found[i] = cores[done + i];
            page_of[i] = _mm512_srli_epi16(found[i], PAGE_BITS);
        }
        for (unsigned left = a->pages_of_burst[done / BURST]; left; left &= left - 1)
            for (int i = 0, page = __builtin_ctz(left); i < BURST; i++)
                found[i] = _mm512_mask2_permutex2var_epi16(
                    table[page][0], found[i],
                    _mm512_cmpeq_epi16_mask(page_of[i], _mm512_set1_epi16((short)page)),
                    table[page][1]);
        for (int i = 0; i < BURST; i++)
            shares[done + i] = found[i];
    }
}

/* Returns one rank of `short_share` as floats. A pack is a single vector here, so `part` is 0. */
static inline lanes looked_up_shares(const struct pdhg *a, int rank, int part) {
    (void)part;
    return _mm512_cvtepi32_ps(_mm512_cvtepu16_epi32(*(const __m256i *)a->short_share[rank]));
}
