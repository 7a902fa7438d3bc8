package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;

/**
 * From a profile under nested limits to an integral equilibrium with its least tolls, never breaking a limit. It is
 * {@link Halving} and {@link Repair} for a single mover, whose moves are the negative cycles of the {@link
 * ExchangeGraph}.
 *
 * <p>Where a group's limit cuts across an owner, such an equilibrium need not exist. Then the search gives up after a
 * bounded number of cycles, with the tolls of the smallest step that nobody gains by.
 */
final class CycleCancelling {
    private static final int LEAST_CYCLES_PER_LEVEL = 60;

    /** How often cycles of single packets may return to a profile before {@link Repair} takes over. */
    private static final int MOST_RETURNS = 200;

    /** The fewest players that are drawn for a graph. */
    private static final int FEW_PLAYERS = 32;

    private final SearchState state;
    private final Nesting nesting;

    /** Fingerprints of the profiles of this level, to see when cycles undo each other. */
    private final Set<Long> seen = new HashSet<>();

    private final Random random = new Random(0);
    private double share;
    private boolean returned;
    private int returns;
    private long fingerprint;
    private long cyclesPerLevel;
    private long cyclesLeft;
    private int stepBits = -1;
    private int descents;
    private @Nullable Repair repair;
    private Ratio @Nullable [] tolls;

    /** The state must have no tolls. */
    CycleCancelling(SearchState state, Nesting nesting) {
        this.state = state;
        this.nesting = nesting;
        Lattice lattice = state.lattice();

        cyclesPerLevel = LEAST_CYCLES_PER_LEVEL + 2 * lattice.game().pairs();
    }

    /** Goes on until the budget is spent, and returns the tolls once it is done. */
    Ratio @Nullable [] advance(SearchBudget budget) {
        if (stepBits < 0) {
            startLevel(bitsCalledFor(budget));
        }
        while (tolls == null && repair == null && !budget.isOver()) {
            List<Exchange> amongFew = cyclesLeft > 0 ? improvementAmongFew(budget) : List.of();
            ExchangeGraph graph = amongFew.isEmpty() ? new ExchangeGraph(state, nesting) : null;
            List<Exchange> cycle = cyclesLeft-- > 0 && graph != null ? graph.improvement() : amongFew;
            budget.spend(graph == null ? 0 : state.lattice().game().pairs(), cycle);
            cycle.forEach(this::apply);
            returned = !seen.add(fingerprint);
            if (returned && (stepBits > 0 || ++returns > MOST_RETURNS)) {
                cyclesLeft = Math.min(cyclesLeft, 0);
            }
            if (stepBits == 0 && graph != null && graph.isSettled()) {
                tolls = graph.tolls();
            } else if (cycle.isEmpty()) {
                endLevel(budget);
            }
        }
        if (tolls == null && repair != null && repair.advance(budget)) {
            tolls = tollsOfSmallestSettledStep();
        }
        return tolls;
    }

    /**
     * A cycle among a random share of the players, if there is one. While cycles abound, a small graph has one too, so the share
     * follows their supply. And after a return, the best cycle of all would go round in the same circle again.
     */
    private List<Exchange> improvementAmongFew(SearchBudget budget) {
        Lattice lattice = state.lattice();
        share = returned ? Math.min(share, 0.5) : Math.max(share * 0.8, (double) FEW_PLAYERS / lattice.playerCount());
        for (; share <= 0.5; share = Math.min(1, 2 * share)) {
            List<Exchange> cycle =
                    new ExchangeGraph(state, nesting, player -> random.nextDouble() < share).improvement();
            budget.spend((long) (share * lattice.game().pairs()), List.of());
            if (!cycle.isEmpty()) {
                return cycle;
            }
        }
        return List.of();
    }

    private void apply(Exchange exchange) {
        state.apply(exchange);
        fingerprint += exchange.packets().hashCode()
                * (scatter(exchange.player(), exchange.to()) - scatter(exchange.player(), exchange.from()));
    }

    private static long scatter(int player, int slot) {
        return new SplittableRandom(((long) player << Integer.SIZE) + slot).nextLong();
    }

    private void endLevel(SearchBudget budget) {
        int called = cyclesLeft < 0 ? bitsCalledFor(budget) : stepBits;
        if (called > stepBits + Halving.FAR_BITS && ++descents < Halving.MAX_DESCENTS) {
            cyclesPerLevel *= 2;
            startLevel(called);
        } else if (stepBits > 0) {
            startLevel(stepBits - 1);
        } else {
            long patience = Search.obstacle(state.lattice()).isEmpty()
                    ? Repair.patience(state.lattice())
                    : LEAST_CYCLES_PER_LEVEL;
            repair = new Repair(state, 1, mover -> new ExchangeGraph(state, nesting).improvement(), patience);
        }
    }

    private void startLevel(int bits) {
        stepBits = bits;
        cyclesLeft = cyclesPerLevel;
        seen.clear();
        state.setStep(ONE.shiftLeft(bits));
    }

    private int bitsCalledFor(SearchBudget budget) {
        return Halving.lastThatHolds(bits -> {
            state.setStep(ONE.shiftLeft(bits));
            return !budget.isCancelled() && !new ExchangeGraph(state, nesting).isSettled();
        });
    }

    private Ratio[] tollsOfSmallestSettledStep() {
        for (int bits = 0; ; bits++) {
            state.setStep(ONE.shiftLeft(bits));
            ExchangeGraph graph = new ExchangeGraph(state, nesting);
            if (graph.isSettled()) {
                return graph.tolls();
            }
        }
    }
}
