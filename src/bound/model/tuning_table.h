/* This table lists every number and optional rule that guides the method `bound`. They affect its
 * speed, and no proof rests on them. The including file defines two macros:
 *
 *     RULE(name, reason)                              an optional rule, which is on by default
 *     NUMBER(type, name, value, least, most, reason)  a number, with its default and its range
 *
 * `make ablate` measures what each rule is worth. The entries use these terms:
 *
 *     work          a unit of very roughly a nanosecond
 *     round         a batch of iterations (lp/pdhg.h), after which the prices are certified
 *     line's worth  the cost of the best plan at K, divided by K
 *     interval      a range of K that the curve phase treats as one (curve/schedule.h)
 *     position      where a K lies on the curve: about ln K, so 0.04 is about 4% of K
 *     coverage      the jobs that an interval has had, with those nearby counted in part
 *
 * job.h describes the phases and jobs, lp_state.h defines share, and proof/relaxation.h defines
 * price and fee. */
/* clang-format off */

NUMBER(int, seed, 0, 0, 1e6, "Varies the random choices and the first step size. Any seed is as good as another, so comparing seeds shows the noise in a measurement.")

/* ---- The schedule ---- */
RULE(bands, "Neighbouring K share one search tree.")
RULE(warm_roots, "A root or a bounding job starts from the prices found for nearby K.")
NUMBER(float, band_sag, 0.4F, 0, 1e30, "How far a band's bounds may sag below a straight line, as a fraction of its smallest gap. One set of prices bounds along a straight line, and so loses the sag.")
NUMBER(float, warm_start_ratio, 4, 1, 100, "The largest ratio between the costs of two K at which one starts from the other's prices alone. Prices from further away mislead.")
NUMBER(float, shortest_job, 1e6F, 0, 1e10, "The smallest budget of a search job, in work. It is enough to hide the time spent on locking and copying.")
NUMBER(float, longest_job, 4e8F, 1e6, 1e10, "The largest budget of a search job, in work, past which no job starts another round. It limits what a killed run loses.")
NUMBER(float, job_part, 0.07F, 0, 1, "A search job's budget is shortest_job + job_part * (its band's work so far) / sqrt(workers). Growing budgets keep the number of jobs low.")
NUMBER(int, crowded_frontier, 1000, 0, 1e6, "The number of open subtrees past which a band is searched depth first, which keeps that number from growing.")
NUMBER(int, subtree_megabytes, 48, 0, 4096, "The memory for waiting subtrees, in MiB. Past it, subtrees are stored without their warm starts and fixed lines.")
NUMBER(int, path_areas, 100000, 0, 1e7, "The most levels times areas that a job descends before it hands its subtrees back. Each level holds two nodes, so this limits a worker's memory.")
NUMBER(int, prompt_areas, 200000, 0, 1e7, "Up to this many areas, building the problem and the first pass go on after a stop, as their steps take only hundredths of a second. It also sizes the allowance of work that all jobs share after a stop (cancellation.h).")
NUMBER(int, areas_per_builder, 25000, 1, 1e7, "The fewest areas for each thread that builds the problem. With fewer, a pass over them takes no longer than starting the thread.")

/* ---- The curve phase ---- */
RULE(curve, "In a large city, the curve phase narrows the gap of every K before any tree is searched.")
NUMBER(int, curve_areas, 600, 0, 1e6, "The fewest areas at which the curve phase is used. With fewer, the trees prove every K within seconds.")
NUMBER(float, tree_areas, 20000, 0, 1e9, "The number of areas at which the trees get half the work when the widest gap is one line's worth. They get less in a larger city or at a wider gap, where they can close less.")
NUMBER(int, price_megabytes, 64, 0, 4096, "The memory for the store of warm starts, in MiB. When it is full, the store drops the warm start whose neighbours are closest together.")
NUMBER(int, exact_areas, 30000, 0, 1e7, "Past this many areas, warm starts for other jobs keep one byte for each price. An interval of so large a city seldom gets a second job, which exact prices would help.")
NUMBER(float, interval_width, 0.04F, 0.01, 10, "The width of an interval of K, in position. At this width, the K between two plans lose about 0.1%.")
NUMBER(float, job_reach, 0.08F, 0.001, 10, "The distance in position at which a bounding job counts as a quarter of a job for another interval. Its bound loses about 0.6% there. A planning job reaches twice as far.")
NUMBER(float, longest_spread, 0.5F, 0, 10, "The furthest that a planning job adapts its plan to other K, in position. Further away, the result is no better than the first pass's plans.")
NUMBER(float, jobs_before_trees, 4, 0, 1000, "The coverage, in jobs, that the next interval must have before any tree is searched. The trees wait because a curve job helps many K at once.")
NUMBER(int, first_annealing, 100, 1, 1e6, "The budget of a first planning job, and the least that starts an annealing job, in work for each area. A shorter run would not be worth its start.")
NUMBER(int, curve_iterations, 24, 1, 1000, "Iterations in a round of a first bounding job; later jobs run up to 9 times as many. It is low because many rough jobs beat a few exact ones.")
NUMBER(int, curve_rounds, 20, 1, 1000, "The most rounds in a bounding job, on a grid or on the city. It is a backstop for a job whose bound keeps moving.")
NUMBER(float, curve_rise, 0.5F, 0, 100, "A bounding job runs another round if the last one moved the bound by this fraction of the remaining gap. Slower progress is better spent on other K.")
NUMBER(float, curve_remainder, 0.3F, 0, 1, "A bounding job stops once its gap is this fraction of what it was. The K between the sampled ones then have the wider gaps.")

NUMBER(int, quick_areas, 300000, 0, 1e7, "Above this many areas, the first bounding jobs are quick: each runs one lean round. In a smaller city full jobs take little time anyway, and give better warm starts.")
NUMBER(float, quick_coverage, 0.3F, 0, 100, "The coverage below which a bounding job in such a city is quick. Quick jobs have spanned the whole curve by then.")
NUMBER(int, quick_iterations, 13, 1, 1000, "Iterations in the round of a quick job. Areas that seldom share lines do best with about 11, and areas on a lattice with about 15.")
NUMBER(int, first_pools, 12, 1, 256, "Replaces pools_per_line for the one-way plans of the first pass. It is lower because speed matters more there.")

/* ---- The lowest K: boxes and grids ---- */
RULE(boxes, "In a large city, K = 2 and 3 are solved by the search over boxes.")
NUMBER(float, box_intervals, 8, 0, 1e4, "The search over boxes is allowed the work that this many intervals have had on average. It needs a limit, because ties can make it endless.")
RULE(grids, "A curve job with few lines works on a coarse grid in place of the city.")
NUMBER(float, grid_annealing, 0.2F, 0, 100, "The budget for annealing on a grid, as a fraction of the budget on the whole city. A grid is smaller, and so needs less.")
NUMBER(float, grid_density, 4, 0.1, 100, "A first job's grid has grid_density * (K + 4) lines on each axis, so that each new line has a few positions to choose from.")
NUMBER(float, grid_growth, 1.5F, 1, 10, "The factor by which a grid's side grows with each job of coverage. This factor about halves what the grid loses.")
NUMBER(float, areas_per_corner, 4, 0, 1000, "The fewest areas for each grid point at which a bounding job uses a grid. With fewer, the whole city is about as quick.")
NUMBER(int, finest_grid, 500, 1, 4000, "The most lines on each axis of a grid. The iteration on such a grid takes a quarter of a gigabyte.")
NUMBER(int, most_iterated_areas, 2000000, 0, 1e7, "Past this many areas, a run keeps to grids if every K asked for has one. A round on the whole city would take many seconds.")
NUMBER(int, grid_iterations, 20, 1, 1000, "The number of iterations in a round on a grid. A grid is small, so its rounds can be longer than those on the whole city.")
NUMBER(float, grid_rise, 0.03F, 0, 100, "A job runs another round on its grid if the last one moved the bound by this fraction of the remaining gap. It is below curve_rise because such rounds are cheap.")

/* ---- Rounds at a node ---- */
RULE(fixing, "Lines are opened or closed by reduced-cost fixing.")
RULE(refinement, "Iterative refinement is used where the gap is too fine for floats.")
RULE(balancing, "The step size adapts, to balance how far prices and shares move.")
RULE(damping, "The steps of both prices and shares are shortened after a round in which the bound falls.")
RULE(gathering, "When so many lines have small shares that the areas' lists fill up, the shares are gathered on fewer lines.")
RULE(fee_drift, "A root gets more rounds while its fee still moves.")
RULE(step_growth, "A node gets another round when its step size leaps, which shows that the old size held the prices back.")
RULE(tied_roots, "A root gets more and longer rounds while its gap is narrow and yet few lines are fixed, which is a sign of ties.")
NUMBER(int, iterations, 34, 1, 1000, "Iterations in a round at a tree node. This many take about as long as loading and certifying the round.")
NUMBER(int, root_rounds, 1000, 1, 1e4, "The most rounds at the root of a tree. It is high because the bound of a root with many ties rises slowly.")
NUMBER(int, node_rounds, 12, 1, 1000, "The most rounds at any other node. It is a backstop, since a node goes on only while its bound moves fast.")
NUMBER(float, root_rise, 0.06F, 0, 100, "A root gets another round if the last one moved the bound by this fraction of the remaining gap. It is low because the whole tree gains from the root's bound.")
NUMBER(float, narrow_gap, 0.003F, 0, 1, "The gap, as a fraction of the cost, below which a root with most lines still free counts as tied. In a random city, such a gap fixes most lines.")
NUMBER(int, tied_rounds, 20, 0, 1000, "How many rounds a tied root may take to narrow its gap by root_rise. Its progress is too slow to show in one round.")
NUMBER(float, root_drift, 0.002F, 0, 100, "A root gets another round if the last one changed the fee by this fraction. Where the curve is nearly straight, the fee moves long before the bound does.")
NUMBER(float, step_recovery, 0.06F, 0, 1, "How far a child node's step size moves back towards step_size, from 0 to 1. Ties make it shrink at the parent. Damping from a warm start is reduced by the same fraction.")
NUMBER(float, overshoot, 0.2F, 0, 1, "Steps are damped after a round that lowers the bound by more than this fraction of the gap. A smaller fall is only noise from a new choice of core lines.")
NUMBER(float, first_rise, 0.1F, 0, 100, "A child node gets a second round if its first moved the bound by this fraction of the remaining gap. A child whose bound hardly moves is not worth more work.")
NUMBER(float, refinement_gap, 1e-5F, 0, 1, "The gap, as a fraction of the cost, below which refinement starts. It is a hundred times the precision of a float.")
NUMBER(int, most_refined_rows, 150000, 0, 1e7, "The most rows (undecided areas) at which refinement is used. Each row then takes some 400 bytes more.")

/* ---- The iteration ---- */
NUMBER(float, step_size, 0.09F, 1e-4, 100, "The usual step of a price, as a fraction of the price. Balancing settles at this value on random cities.")
NUMBER(float, rough_step_size, 0.25F, 1e-4, 100, "The first step size for prices that are guessed or come from another K. It exceeds step_size because they have further to go.")
NUMBER(float, crowded_rows, 0.5F, 0, 1, "Shares are gathered once the areas' lists of near lines are this full, as a fraction of their limit. Long lists make every iteration slow.")
NUMBER(int, cached_blocks, 30000, 0, 1e9, "The most blocks of costs, of 64 bytes each, that a round stores. With more than a cache would hold, the costs are computed again at each iteration.")

/* ---- Branching ---- */
RULE(area_splits, "The tree may split on which axis serves an area.")
RULE(line_splits, "The tree may split on whether one line is built.")
RULE(window_splits, "The tree may split on whether any line in a window of one axis is built.")
RULE(plain_ties, "The tree does not split on an area that can change its axis at no cost.")
RULE(pseudo_costs, "Splits are ranked by how far they raised the bound before.")
RULE(strong_branching, "Further splits are tried at a node until one raises the bound about as expected.")
NUMBER(int, most_constraints, 64, 0, 64, "The most cover constraints at a node, after which no window is split on. A proof allows no more than 64.")
NUMBER(int, most_tries, 9, 1, 1000, "The most splits that are tried at a node. Each try bounds two children, and where this many do not help it is cheaper to go deeper.")
NUMBER(float, longest_choice, 2e7F, 0, 1e30, "The work after which no more splits are tried at a node. Past it, going deeper pays better than another try.")
NUMBER(float, useful_rise, 0.4F, 0, 10, "A split is useful if its two sides together rise by this fraction of its estimate. A split that gives less only separates tied plans.")
NUMBER(float, good_enough_score, 0.08F, 0, 10, "No more splits are tried once a useful one scores this fraction of the next one's expected score. Each further try would bound two more children.")
NUMBER(float, first_guess, 0.6F, 0, 10, "The ratio of real to estimated rise that is assumed for a kind of split with no history. A kind that goes untried drifts back to it, and so gets another chance.")
NUMBER(float, prior_weight, 2, 0.01, 100, "How many observations the mean of a split's kind counts for, in the split's own pseudo-cost. It keeps one lucky try from deciding the rank.")
NUMBER(float, line_discount, 0.25F, 0, 10, "The factor on the rises of a split on a line, when it is scored. Closing one line only moves its share to the next.")
NUMBER(float, least_support, 0.03F, 0, 1, "A line with no more than this share is ignored when windows are chosen. A window's edges lie halfway between the lines with larger shares.")
NUMBER(float, fractional_window, 0.2F, 0, 0.5, "A window is proposed only if the sum of its shares is at least this far from both 0 and 1. Otherwise one side of the split would change little.")
NUMBER(float, loss_by_width, 1.2F, 0, 100, "The estimated rise from a cover constraint is divided by 1 + loss_by_width * width, with the width in spacings of a plan's lines. A wider constraint is weaker.")

/* ---- Plans ---- */
RULE(greedy, "A plan is adapted to other K by closing and opening lines greedily.")
RULE(cover, "A bipartite matching gives the fewest lines that cost nothing, and with them the first plans and bounds of the K below.")
RULE(groups, "Small groups of areas that lie apart are solved one by one.")
RULE(one_way, "The best plans whose lines are all parallel are tried.")
RULE(spread_rounding, "Where shares are spread over many lines, a plan takes the middle line of each run whose shares sum to 1.")
RULE(messages, "Planning jobs choose each area's axis by passing messages between the two axes.")
RULE(annealing, "Plans are improved by simulated annealing.")
NUMBER(float, sparse_plan, 5, 1, 1000, "The areas for each new line past which a plan counts as sparse. The axis of any one area then matters little.")
NUMBER(float, spread_plan, 100, 0, 1e7, "The areas for each new line past which shares count as spread. One line's worth of share is then divided among many close lines.")
NUMBER(float, fair_share, 0.25F, 0, 1, "Rounding at a tree node builds each line with more than this share. Shares are mostly 0, 1/2 or 1, and this value separates 0 from the others.")
NUMBER(float, leaning, 0.1F, 0, 0.5, "A bounding job rounds shares at 1/2 - leaning on one axis and 1/2 + leaning on the other. It thus builds the half shares of one axis only.")
NUMBER(float, sharp_part, 0.6F, 0, 1, "Shares are rounded only if those near 1/2 or above sum to this fraction of the lines to be placed. Rounding more diffuse shares does not pay.")
NUMBER(float, annealing_part, 0.1F, 0, 10, "The work that annealing gets at a K with a narrow gap, as a fraction of its tree's work. It is small because that tree may be finished.")
NUMBER(float, provable_gap, 5, 0.1, 100, "The gap, in lines' worth, past which annealing gets more work than the tree. The tree is unlikely to close so wide a gap.")
NUMBER(float, polishing_gain, 0.002F, 1e-6, 1, "Polishing refits a plan again if the last fit saved this fraction of the cost. A smaller saving is not worth another fit.")
NUMBER(float, heat, 0.08F, 0, 10, "The starting temperature of annealing, in fees. It is enough to rearrange lines, and too little to lose the plan.")
NUMBER(int, pools_per_line, 32, 1, 1e4, "A curve job merges close candidate lines into about this many pools for each new line, to fit plans faster. That moves a line so little that it costs 0.05%.")
NUMBER(float, pass_tolerance, 2e-4F, 0, 1, "How much worse than the best, as a fraction for each step that is left, a line may be for the greedy search to take it. Many passes would cost more than they gain far from the target.")
NUMBER(int, candidates_per_line, 16, 1, 1e4, "How many evenly spaced candidates the greedy search considers for each line of the plan. Closer candidates hardly differ.")

/* clang-format on */
