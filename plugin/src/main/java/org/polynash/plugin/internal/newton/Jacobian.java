package org.polynash.plugin.internal.newton;

import java.util.Arrays;

/**
 * The frozen replies as a linear function of the sums. When prices change, each free pair of a block moves by its width
 * times the rise of the block's level less that of its own price, and the level keeps the block's load the same. So
 * Newton's matrix has the sums and the levels as unknowns, and is the identity on the sums plus one term of rank one for
 * each free pair. Each chunk of an {@link Elimination} has a {@link Front}, and what chunks share is left to a last one.
 */
final class Jacobian {
    private final LocalGame game;
    private final Layout layout;
    private final FrozenReplies replies;
    private final Elimination order;

    /** For each pair, the unknown that is its block's level, or 0 if the block has no two free pairs and cannot move. */
    private final int[] level;

    /** For each level, its free pairs. */
    private int[] blockSizes = {};

    private int unknowns;

    Jacobian(LocalGame game, FrozenReplies replies, Elimination order) {
        this.game = game;
        this.replies = replies;
        this.order = order;
        layout = game.layout;
        level = new int[layout.pairs()];
    }

    /** The change of the sums that would end the excess of the last replies, if they were linear. */
    double[] solve(double[] excess) {
        unknowns = layout.sums;
        LocalGame.BlockVisitor numbering = this::numberLevel;
        for (int player = 0; player < layout.players; player++) {
            game.forEachBlock(player, numbering);
        }
        int[] uses = countUses();
        Front[] fronts = new Front[layout.chunks()];
        layout.sum(0, (chunk, from, to, unused) -> fronts[chunk] = eliminate(chunk, uses, excess));
        Front last = new Front(unknowns);
        Arrays.stream(fronts).forEach(last::add);
        Arrays.stream(last.unknowns()).forEach(unknown -> complete(last, unknown, excess));
        // A sum that no free pair moves is its excess away from its place.
        double[] solution = Arrays.copyOf(excess, unknowns);
        last.substitute(solution);
        Arrays.stream(fronts).forEach(front -> front.substitute(solution));
        return Arrays.copyOf(solution, layout.sums);
    }

    /** For each sum, the pairs that move it. A few sums are simply left to the last front, and need no count. */
    private int[] countUses() {
        int[] uses = new int[layout.sums];
        Terms terms = new Terms(layout);
        for (int pair = 0; pair < level.length && layout.sums > Elimination.FEW_SUMS; pair++) {
            for (int j = read(pair, terms) - 2; j >= 0; j--) {
                uses[terms.unknown[j]]++;
            }
        }
        return uses;
    }

    private void numberLevel(int player, int[] slots, int from, int to) {
        int first = layout.firstPair[player];
        int free = 0;
        for (int j = from; j < to; j++) {
            free += replies.width[first + slots[j]] > 0 ? 1 : 0;
        }
        int number = free > 1 ? unknowns++ : 0;
        for (int j = from; j < to; j++) {
            level[first + slots[j]] = number;
        }
        if (free > 1) {
            blockSizes = number < blockSizes.length ? blockSizes : Arrays.copyOf(blockSizes, 2 * number);
            blockSizes[number] = free;
        }
    }

    /** Reads the terms of a pair that can move, but for limits that nobody pays for, and returns their number. */
    private int read(int pair, Terms terms) {
        int kept = 0;
        if (level[pair] > 0 && replies.width[pair] > 0) {
            terms.read(pair, level[pair]);
            for (int j = 0; j < terms.size; j++) {
                terms.unknown[kept] = terms.unknown[j];
                terms.weight[kept] = terms.weight[j];
                kept += terms.unknown[j] >= layout.sums || replies.isUnknown(terms.unknown[j]) ? 1 : 0;
            }
        }
        return kept;
    }

    /** The slope of a pair's price, less its level, in one of its terms. */
    private double slope(int pair, Terms terms, int j) {
        int unknown = terms.unknown[j];
        return unknown < layout.resources
                ? replies.inTotal(pair)
                : terms.weight[j] * (unknown < layout.sums ? replies.gain[unknown] : 1);
    }

    private Front eliminate(int chunk, int[] uses, double[] excess) {
        Front front = new Front(unknowns);
        Terms terms = new Terms(layout);
        int[] met = new int[unknowns];
        int[] completed = new int[layout.sums];
        long groups = order.starts.length - 1L;
        for (int group = (int) (chunk * groups / layout.chunks());
                group < (chunk + 1) * groups / layout.chunks();
                group++) {
            game.checkCancelled();
            int count = 0;
            for (int next = order.starts[group]; next < order.starts[group + 1]; next++) {
                int pair = order.pairs[next];
                if (replies.width[pair] == 0 || level[pair] == 0) {
                    continue;
                }
                int size = assemble(front, pair, terms);
                for (int j = 0; j < size - 1; j++) {
                    if (++met[terms.unknown[j]] == uses[terms.unknown[j]]) {
                        completed[count++] = terms.unknown[j];
                    }
                }
                if (++met[level[pair]] == blockSizes[level[pair]]) {
                    // A player's levels go before any sum that it completes, so nothing is found from them.
                    front.eliminate(level[pair], 0, 0, !order.byPlayer);
                }
            }
            while (count > 0) {
                complete(front, completed[--count], excess);
            }
        }
        return front;
    }

    /** Adds a free pair's term of rank one, and returns how many unknowns it touches. */
    private int assemble(Front front, int pair, Terms terms) {
        double width = replies.width[pair];
        int e = layout.resource[pair];
        if (layout.sums == layout.resources && !layout.folded[e]) {
            int total = front.place(e);
            int own = front.place(level[pair]);
            double move = width * replies.inTotal(pair);
            front.row(total)[total] += move;
            front.row(total)[own] -= width;
            front.row(own)[total] -= move;
            front.row(own)[own] += width;
            terms.unknown[0] = e;
            return 2;
        }
        int size = read(pair, terms);
        for (int j = 0; j < size; j++) {
            terms.place[j] = front.place(terms.unknown[j]);
        }
        for (int j = 0; j < size; j++) {
            double move = width * slope(pair, terms, j);
            for (int other = 0; other < size; other++) {
                front.row(terms.place[other])[terms.place[j]] += terms.weight[other] * move;
            }
        }
        return size;
    }

    private void complete(Front front, int unknown, double[] excess) {
        front.eliminate(unknown, unknown < layout.sums ? 1 : 0, unknown < layout.sums ? excess[unknown] : 0, true);
    }

    /**
     * Predicts what such a change of the sums does, after {@link #solve}.
     *
     * @param levels true for each pair's rise of level, which is NaN where a block cannot move; false for its reply
     */
    void predict(double[] step, boolean levels, double[] out) {
        layout.sum(0, (chunk, fromPlayer, toPlayer, unused) -> {
            Terms terms = new Terms(layout);
            double[] rises = new double[layout.slotsInOrder.length];
            LocalGame.BlockVisitor visitor = (player, slots, from, to) -> {
                double weighted = 0;
                double widths = 0;
                for (int j = from; j < to; j++) {
                    int pair = layout.firstPair[player] + slots[j];
                    rises[j] = 0;
                    for (int term = read(pair, terms) - 2; term >= 0; term--) {
                        rises[j] += slope(pair, terms, term) * step[terms.unknown[term]];
                    }
                    weighted += replies.width[pair] * rises[j];
                    widths += replies.width[pair];
                }
                for (int j = from; j < to; j++) {
                    int pair = layout.firstPair[player] + slots[j];
                    double rise = level[pair] > 0 ? weighted / widths : Double.NaN;
                    out[pair] = levels
                            ? rise
                            : replies.reply[pair] + (level[pair] > 0 ? replies.width[pair] * (rise - rises[j]) : 0);
                }
            };
            for (int player = fromPlayer; player < toPlayer; player++) {
                game.forEachBlock(player, visitor);
            }
        });
    }
}
