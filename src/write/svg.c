/* This file lays out the SVG picture. A single K gets one large map, with an enlarged part beside
 * it if the plan is crowded. Several K get the cost curve above a few small maps. */
#include "write/svg_parts.h"

#include <math.h>

enum { LEFT = 70, RIGHT = 20, TOP = 50, BOTTOM = 44, LEGEND_HEIGHT = 34 };
enum { LARGE_MAP = 720, SMALL_MAP = 280, CURVE_HEIGHT = 220, MAX_MAPS = 3 };
/* The small maps are chosen from this many K at most. The last map is then about 200^(3/4), or 50,
 * past the first K. */
enum { WIDEST_SPAN = 200 };

static void begin(FILE *out, int width, int height) {
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='12' fill='#333'>\n"
            "<title>New railroads and total walking</title>\n"
            "<style>\n"
            ".title{font-size:13px;font-weight:bold} .name{font-style:italic}\n"
            ".frame{fill:none;stroke:#999} .existing{stroke:#222;stroke-width:2.5}\n"
            ".new{stroke:#d55e00} .walk{stroke:#009e73} .area{fill:#0b4f8a;fill-opacity:0.8}\n"
            ".label{font-size:11px;fill:#a34700} .plate{fill:#fff;fill-opacity:0.85}\n"
            ".cost{fill:none;stroke:#0072b2;stroke-width:1.5} .proved{fill:#0072b2}\n"
            ".bound{fill:none;stroke:#d55e00;stroke-dasharray:4 3}\n"
            ".band{fill:#d55e00;fill-opacity:0.3}\n"
            ".unproved{fill:#fff;stroke:#d55e00;stroke-width:1.3}\n"
            "</style>\n"
            "<rect width='100%%' height='100%%' fill='#fff'/>\n",
            width, height, width, height);
}

static void end_with_legend(FILE *out, int height) {
    fprintf(
        out,
        "<g transform='translate(%d %d)'>\n"
        "<circle class='area' cx='6' r='6'/><text x='20' y='4'>area, sized by population</text>\n"
        "<path class='existing' d='M200 0h26'/><text x='234' y='4'>existing railroad</text>\n"
        "<path class='new' stroke-width='2' d='M360 0h26'/>"
        "<text x='394' y='4'>new railroad</text>\n"
        "<path class='walk' stroke-width='2' d='M500 0h26'/><text x='534' y='4'>walk</text>\n"
        "</g>\n</svg>\n",
        LEFT, height - LEGEND_HEIGHT / 2);
}

/* Stores the K of the small maps in `chosen`, and returns their count. The K are spaced
 * geometrically over the low end of the range, where lines are few enough to see. */
static size_t choose_maps(const struct report *report, size_t chosen[MAX_MAPS]) {
    size_t first = report->first_k, last = report->last_k, count = 0;
    if (first == 0 && last >= MAX_MAPS)
        first = 1;
    while (last >= first + MAX_MAPS && railplan_result_cost(report->result, last - 1) == 0)
        last--;
    double span = fmin((double)(last - first + 1), WIDEST_SPAN);
    for (size_t i = 1, k = first; i <= MAX_MAPS && k <= last; i++, k++) {
        size_t wanted = first - 1 + (size_t)pow(span, (double)i / (MAX_MAPS + 1));
        k = wanted > k ? wanted : k;
        while (k < report->last_k && !railplan_result_has_plan(report->result, k))
            k++;
        chosen[count++] = k;
    }
    return count;
}

void write_svg(struct report *report) {
    if (report->first_k == report->last_k) {
        int height = TOP + LARGE_MAP + BOTTOM + LEGEND_HEIGHT;
        if (report->result)
            report_load_plan(report, report->first_k);
        bool crowded = svg_is_crowded(report);
        struct box detail = {2 * LEFT + LARGE_MAP, TOP, LARGE_MAP, LARGE_MAP};
        begin(report->stream, (1 + crowded) * (LEFT + LARGE_MAP) + RIGHT, height);
        svg_map(report, report->first_k, (struct box){LEFT, TOP, LARGE_MAP, LARGE_MAP},
                crowded ? &detail : NULL);
        end_with_legend(report->stream, height);
        return;
    }
    size_t chosen[MAX_MAPS], maps = choose_maps(report, chosen);
    int pitch = LEFT + SMALL_MAP, width = (int)maps * pitch + RIGHT;
    int maps_top = TOP + CURVE_HEIGHT + BOTTOM + TOP;
    int height = maps_top + SMALL_MAP + BOTTOM + LEGEND_HEIGHT;
    begin(report->stream, width, height);
    svg_curve(report, (struct box){LEFT, TOP, width - LEFT - RIGHT, CURVE_HEIGHT});
    for (size_t i = 0; i < maps; i++) {
        report_load_plan(report, chosen[i]);
        svg_map(report, chosen[i],
                (struct box){LEFT + (int)i * pitch, maps_top, SMALL_MAP, SMALL_MAP}, NULL);
    }
    end_with_legend(report->stream, height);
}
