package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Best responses that always reach an integral equilibrium, from any feasible profile.
 *
 * <p>Players exchange a step of packets at a time, where the step starts as the largest power of two that anyone gains
 * by. Sweeps over the players, each in a new seeded order, go on until nobody moves or their bound is spent; then the
 * step is halved. Best responses can cycle, so if sweeps of single packets do not settle, {@link Repair} finishes.
 */
public final class Halving {
    /** Repair takes a chain for each packet of distance, so from farther away than this, halving starts again. */
    private static final int FAR_BITS = 6;

    private static final int MAX_DESCENTS = 8;
    private static final int MAX_EXTRA_FINAL_SWEEPS = 1000;

    private final SearchState board;
    private final Random random;
    private final int[] order;
    private int sweepsPerLevel;
    private int descents;
    private int stepBits = -1;
    private int sweepsLeft;
    private int cursor;
    private boolean moved;
    private boolean settled;
    private @Nullable Repair repair;

    public Halving(SearchState board, long seed, int sweepsPerLevel) {
        this.board = board;
        this.random = new Random(seed);
        this.order = IntStream.range(0, board.lattice().playerCount()).toArray();
        this.sweepsPerLevel = sweepsPerLevel;
    }

    /** Goes on until the stint is over or a level that moved something ends. At an equilibrium it makes no exchange. */
    public void advance(SearchBudget stint) {
        if (stepBits < 0) {
            startLevel(bitsCalledFor(stint));
        }
        while (!settled && repair == null && sweep(stint)) {
            if (moved && --sweepsLeft > 0) {
                startSweep();
            } else {
                endLevel(stint);
                if (!stint.exchanges().isEmpty()) {
                    return;
                }
            }
        }
        if (repair != null) {
            repair.advance(stint);
        }
    }

    /** Whether the sweep came to its end. */
    private boolean sweep(SearchBudget stint) {
        for (; cursor < order.length; cursor++) {
            int player = order[cursor];
            for (int turns = 2 * board.row(player).length; turns > 0 && board.isStale(player); turns--) {
                if (stint.isOver()) {
                    return false;
                }
                Exchange exchange = stint.next(board, player);
                if (exchange != null) {
                    board.apply(exchange);
                    moved = true;
                }
            }
        }
        return true;
    }

    private void endLevel(SearchBudget stint) {
        if (stepBits > 0) {
            startLevel(stepBits - 1);
        } else if (!moved) {
            settled = true;
        } else {
            int bits = bitsCalledFor(stint);
            if (bits > FAR_BITS && ++descents < MAX_DESCENTS) {
                sweepsPerLevel = (int) Math.min(2L * sweepsPerLevel, Integer.MAX_VALUE / 2);
                startLevel(bits);
            } else {
                repair = new Repair(board);
            }
        }
    }

    private void startLevel(int bits) {
        stepBits = bits;
        board.setStep(ONE.shiftLeft(bits));
        // The work of repair grows with the number of players, so a large game gets longer to settle without it.
        sweepsLeft = sweepsPerLevel + (bits == 0 ? Math.min(order.length, MAX_EXTRA_FINAL_SWEEPS) : 0);
        startSweep();
    }

    private void startSweep() {
        Shuffle.inPlace(order, random);
        cursor = 0;
        moved = false;
    }

    /** The exponent of the largest step that anyone gains by. By convexity every smaller step gains too. */
    private int bitsCalledFor(SearchBudget stint) {
        int gains = 0;
        int fails = 1;
        while (anyoneGains(fails, stint)) {
            gains = fails;
            fails *= 2;
        }
        while (fails - gains > 1) {
            int middle = (gains + fails) / 2;
            if (anyoneGains(middle, stint)) {
                gains = middle;
            } else {
                fails = middle;
            }
        }
        return gains;
    }

    private boolean anyoneGains(int bits, SearchBudget stint) {
        board.setStep(ONE.shiftLeft(bits));
        AtomicBoolean found = new AtomicBoolean();
        Parallel.forEach(order.length, board.lattice().game().work(), player -> {
            if (!found.get() && !stint.isCancelled() && board.bestExchange(player) != null) {
                found.set(true);
            }
        });
        // Whoever was asked here may still have an exchange to make.
        board.setStep(ONE.shiftLeft(bits + 1));
        return found.get();
    }
}
