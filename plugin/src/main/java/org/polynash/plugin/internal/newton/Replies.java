package org.polynash.plugin.internal.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.lattice.Lattice;

/**
 * Every player's reply to given totals: the split that would be best if the totals stayed as they are. An equilibrium is
 * where the replies add up to the totals.
 *
 * <p>With many players a reply swings from minimum to cap at a tiny change of a total. A stiffness θ above 1 softens
 * that, by using the marginal cost c + c' (x° + θ (y - x°)) around an anchor x°; θ = 1 is the game itself. That
 * does nothing where c' is zero, so a tether σ adds σ (y - x°) to every marginal cost; σ = 0 is the game itself.
 */
final class Replies {
    final Layout layout;
    final LocalGame game;

    // For each pair: the change u; how much of it is lost for each unit of the total, if it is free; the share
    // of what its block loses that it takes; and its block, the slots of a player that have one level.
    final double[] change;
    final double[] reaction;
    final double[] share;
    final int[] block;

    private final Cancellation cancellation;
    private final double[] levels;
    private final double[] anchorFill;
    private final @Nullable Decomposition[] decompositions;
    private double stiffness = 1;
    private double tether;
    private boolean anchoredEvenly;

    /** Takes each pair's marginal cost at its reply, and that cost's slopes in the total and in the own load. */
    interface Linearisation {
        void accept(int pair, double marginal, double inTotal, double inOwn);
    }

    Replies(LocalGame game, Cancellation cancellation) {
        this.game = game;
        this.layout = game.layout;
        this.cancellation = cancellation;
        change = new double[layout.pairs()];
        reaction = new double[change.length];
        share = new double[change.length];
        block = new int[change.length];
        levels = new double[layout.players()];
        anchorFill = new double[levels.length];
        Decomposition[] constrained = new Decomposition[levels.length];
        layout.forEachPlayer(i -> {
            if (game.layout.lattice.strategies(i).polymatroid() != null) {
                constrained[i] = new Decomposition(game, i);
            }
        });
        decompositions = constrained;
    }

    void checkCancelled() {
        cancellation.check();
    }

    void setStiffness(double stiffness) {
        this.stiffness = stiffness;
    }

    /** Sets the tether to a multiple of the mean slope of all marginal costs at these totals. */
    void setTether(double multiple, double[] totals) {
        double[] samples = sharedSamples(totals);
        tether = 0;
        double[] slopes = layout.sum(1, (from, to, sum) -> {
            Reply reply = new Reply(totals, samples);
            for (int i = from; i < to; i++) {
                reply.pose(i);
                sum[0] += Arrays.stream(reply.water.slope, 0, layout.firstPair[i + 1] - layout.firstPair[i])
                        .sum();
            }
        });
        tether = multiple * slopes[0] / layout.pairs();
    }

    /** Forgets the levels and the tether, which mean nothing at a new origin. */
    void restart() {
        Arrays.fill(levels, 0);
        tether = 0;
    }

    /** Moves the anchor from the origin to every player's split in proportion to its caps, and returns its totals. */
    double[] anchorEvenly() {
        anchoredEvenly = true;
        return layout.sum(layout.unknowns(), (from, to, totals) -> {
            for (int i = from; i < to; i++) {
                double placed = 0;
                double span = 0;
                for (int pair = layout.firstPair[i]; pair < layout.firstPair[i + 1]; pair++) {
                    placed -= game.low[pair];
                    span += game.high[pair] - game.low[pair];
                }
                anchorFill[i] = span > 0 ? placed / span : 0;
                for (int pair = layout.firstPair[i]; pair < layout.firstPair[i + 1]; pair++) {
                    if (layout.unknownAt[pair] >= 0) {
                        totals[layout.unknownAt[pair]] += anchor(i, pair);
                    }
                }
            }
        });
    }

    private double anchor(int player, int pair) {
        return game.low[pair] + anchorFill[player] * (game.high[pair] - game.low[pair]);
    }

    /** Computes every reply to the changed totals, and returns by how much the replies exceed those totals. */
    double[] excess(double[] totals) {
        double[] samples = sharedSamples(totals);
        double[] excess = layout.sum(totals.length, (from, to, sum) -> {
            Reply reply = new Reply(totals, samples);
            for (int i = from; i < to; i++) {
                cancellation.check();
                reply.pose(i);
                reply.solve(i, sum);
            }
        });
        for (int j = 0; j < excess.length; j++) {
            excess[j] -= totals[j];
        }
        return excess;
    }

    /** Describes the marginal costs around the last replies, which must be those to these totals. */
    void linearise(double[] totals, Linearisation out) {
        double[] samples = sharedSamples(totals);
        layout.sum(0, (from, to, unused) -> {
            Reply reply = new Reply(totals, samples);
            for (int i = from; i < to; i++) {
                reply.pose(i);
                reply.linearise(i, out);
            }
        });
    }

    private double[] sharedSamples(double[] totals) {
        double[] samples = new double[4 * totals.length];
        double[] sample = new double[4];
        for (int j = 0; j < totals.length; j++) {
            Curve cost = layout.lattice.sharedCost(layout.resourceOf[j]);
            if (cost != null) {
                game.sample(cost, layout.resourceOf[j], totals[j], sample);
                System.arraycopy(sample, 0, samples, 4 * j, 4);
            }
        }
        return samples;
    }

    /** The scratch space of one thread. */
    private final class Reply {
        private final double[] totals;
        private final double[] samples;
        private final double[] sample = new double[4];
        private final WaterFilling water = new WaterFilling(layout.mostSlots);
        private final double[] shift = new double[layout.mostSlots];
        private final double[] pull = new double[layout.mostSlots];
        private final double[] curvature = new double[layout.mostSlots];

        Reply(double[] totals, double[] samples) {
            this.totals = totals;
            this.samples = samples;
        }

        /** Writes a player's problem into the water-filling. */
        void pose(int player) {
            Lattice lattice = layout.lattice;
            int first = layout.firstPair[player];
            int size = layout.firstPair[player + 1] - first;
            boolean allShared = lattice.isShared(player);
            boolean pulled = anchoredEvenly && stiffness != 1;
            for (int slot = 0; slot < size; slot++) {
                int pair = first + slot;
                int unknown = layout.unknownAt[pair];
                double[] source = samples;
                int at = 4 * unknown;
                if (unknown < 0 || !(allShared || lattice.isShared(player, slot))) {
                    game.sample(
                            lattice.cost(player, slot),
                            lattice.slots(player)[slot],
                            unknown < 0 ? 0 : totals[unknown],
                            sample);
                    source = sample;
                    at = 0;
                }
                double slope = source[at + LocalGame.SLOPE];
                double load = game.own[pair] + (pulled && unknown >= 0 ? (1 - stiffness) * anchor(player, pair) : 0);
                shift[slot] = source[at + LocalGame.RISE] + load * source[at + LocalGame.SLOPE_RISE];
                curvature[slot] = source[at + LocalGame.CURVATURE];
                pull[slot] = unknown < 0 ? 0 : slope + load * curvature[slot];
                water.intercept[slot] = game.residual[pair] + shift[slot];
                water.slope[slot] = slope * (unknown < 0 ? 2 : stiffness);
                water.low[slot] = game.low[pair];
                water.high[slot] = game.high[pair];
            }
            for (int slot = 0; tether > 0 && slot < size; slot++) {
                water.intercept[slot] -= tether * anchor(player, first + slot);
                water.slope[slot] += tether;
            }
        }

        void solve(int player, double[] sum) {
            int first = layout.firstPair[player];
            int size = layout.firstPair[player + 1] - first;
            Decomposition decomposition = decompositions[player];
            if (decomposition == null) {
                levels[player] = water.solve(size, 0, levels[player]);
            } else {
                decomposition.solve(water, shift);
                System.arraycopy(decomposition.blocks(), 0, block, first, size);
            }
            for (int slot = 0; slot < size; slot++) {
                int pair = first + slot;
                double amount = water.amount[slot];
                change[pair] = amount;
                share[pair] = water.share[slot];
                reaction[pair] = water.slope[slot] > 0 ? inTotal(slot, amount) / water.slope[slot] : 0;
                if (layout.unknownAt[pair] >= 0) {
                    sum[layout.unknownAt[pair]] += amount;
                }
            }
        }

        private double inTotal(int slot, double amount) {
            double slope = pull[slot] + curvature[slot] * stiffness * amount;
            return slope > 0 ? slope : 0;
        }

        void linearise(int player, Linearisation out) {
            int first = layout.firstPair[player];
            Decomposition decomposition = decompositions[player];
            for (int slot = 0; slot < layout.firstPair[player + 1] - first; slot++) {
                double amount = change[first + slot];
                double intercept = decomposition == null
                        ? water.intercept[slot]
                        : game.residual(player, slot, block[first + slot]) + shift[slot];
                out.accept(
                        first + slot, intercept + water.slope[slot] * amount, inTotal(slot, amount), water.slope[slot]);
            }
        }
    }
}
