package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Owners;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Best responses with capacity scaling, from any strategies.
 *
 * <p>Players exchange a step of packets at a time, or as much of it as fits, where the step starts as the largest power
 * of two that anyone gains by. Sweeps over the players, each in a new seeded order, go on until nobody moves or their
 * bound is spent; then the step is halved. Owners' chains join in at single packets.
 *
 * <p>At fixed tolls and without storage this always reaches an integral equilibrium: best responses can cycle, so if sweeps of single
 * packets do not settle, {@link Repair} finishes. With {@link Multipliers} the tolls move after each sweep, and it
 * ends near the limits.
 */
final class Halving {
    /** From farther away than this many halvings of the step, the descent starts again: after a {@link PatternMove} if that helps, and otherwise with twice the sweeps. */
    static final int FAR_BITS = 6;

    static final int MAX_DESCENTS = 8;
    private static final int MAX_PATTERNS = 100;
    private static final int MAX_EXTRA_FINAL_SWEEPS = 1000;

    /** A step is done with once a sweep makes fewer moves than one for so many players. */
    private static final int STRAGGLERS = 8;

    private final SearchState state;
    private final Lattice lattice;
    private final @Nullable Multipliers multipliers;
    private final Random random;

    /** The players, and past their number the owners of several. */
    private final int[] order;

    private int sweepsPerLevel;
    private int descents;
    private int patterns;
    private BigInteger[][] levelStart;
    private int stepBits = -1;
    private int sweepsLeft;
    private int cursor;
    private int moves;
    private boolean levelMoved;
    private boolean finished;
    private @Nullable Repair repair;

    Halving(SearchState state, @Nullable Multipliers multipliers, long seed, int sweepsPerLevel) {
        this.state = state;
        this.multipliers = multipliers;
        this.sweepsPerLevel = sweepsPerLevel;
        lattice = state.lattice();
        random = new Random(seed);
        state.keepOffers();
        levelStart = state.rows();
        Owners owners = lattice.owners();
        int players = lattice.playerCount();
        order = IntStream.range(0, players + (multipliers == null ? owners.count() : 0))
                .filter(mover -> mover < players || owners.size(mover - players) > 1)
                .toArray();
    }

    /** Goes on until the budget is spent or a level that moved something ends, and returns whether all is done. */
    boolean advance(SearchBudget budget) {
        if (stepBits < 0) {
            startLevel(bitsCalledFor(budget));
        }
        while (!finished && repair == null && sweep(budget)) {
            boolean tollsMoved = multipliers != null && multipliers.update(moves > 0, () -> anyoneGains(ONE, budget));
            // The last few who move are cheaper to serve at the next step than by sweeps over everyone.
            boolean unsettled = tollsMoved || moves > (stepBits == 0 ? 0 : order.length / STRAGGLERS);
            levelMoved |= tollsMoved || moves > 0;
            if (unsettled && --sweepsLeft > 0) {
                startSweep();
            } else {
                endLevel(!unsettled, budget);
                if (!budget.exchanges().isEmpty()) {
                    return finished;
                }
            }
        }
        finished = finished || (repair != null && repair.advance(budget));
        return finished;
    }

    /** Whether the sweep came to its end. */
    private boolean sweep(SearchBudget budget) {
        for (; cursor < order.length; cursor++) {
            int player = order[cursor];
            int owner = player - lattice.playerCount();
            int slots = (owner < 0 ? lattice.slots(player) : lattice.owners().resources(owner)).length;
            for (int turns = 2 * slots; turns > 0 && isStale(player, owner); turns--) {
                if (budget.isOver()) {
                    return false;
                }
                List<Exchange> move = bestMove(player, owner);
                budget.spend(slots, move);
                move.forEach(state::apply);
                moves += move.isEmpty() ? 0 : 1;
            }
        }
        return !budget.isCancelled();
    }

    private boolean isStale(int player, int owner) {
        return owner < 0 ? state.isStale(player) : stepBits == 0 && state.isOwnerStale(owner);
    }

    private List<Exchange> bestMove(int player, int owner) {
        if (owner >= 0) {
            return state.bestChain(owner);
        }
        Exchange exchange = state.ask(player).best();
        return exchange == null ? List.of() : List.of(exchange);
    }

    private void endLevel(boolean settled, SearchBudget budget) {
        if (!settled && multipliers != null) {
            multipliers.stalled();
        }
        // After a level in which nothing happened, many more may be skipped.
        int called = settled && (levelMoved || stepBits == 0) ? stepBits : bitsCalledFor(budget);
        boolean far = !settled && called > stepBits + FAR_BITS;
        boolean persists = far && (multipliers == null || !multipliers.isBestEffort());
        if (persists && leaps(budget)) {
            startLevel(bitsCalledFor(budget));
        } else if (persists && ++descents < MAX_DESCENTS) {
            sweepsPerLevel = (int) Math.min(2L * sweepsPerLevel, Integer.MAX_VALUE / 2);
            startLevel(called);
        } else if (stepBits > 0 && !(far && multipliers != null)) {
            startLevel(Math.min(called, stepBits - 1));
        } else if (!far && multipliers != null && multipliers.relax()) {
            startLevel(0);
        } else if (settled || multipliers != null || lattice.hasStorage()) {
            finished = true;
        } else {
            repair = Repair.byOwners(state);
        }
    }

    /** Whether repeating this level's change got much further than the level did. */
    private boolean leaps(SearchBudget budget) {
        setStep(stepBits);
        return patterns++ < MAX_PATTERNS && new PatternMove(state, levelStart).run(budget) > 1;
    }

    private void startLevel(int bits) {
        stepBits = bits;
        setStep(bits);
        // The work of repair grows with the number of players, so a large game gets longer to settle without it.
        sweepsLeft = sweepsPerLevel
                + (bits == 0 && multipliers == null ? Math.min(order.length, MAX_EXTRA_FINAL_SWEEPS) : 0);
        levelMoved = false;
        levelStart = state.rows();
        startSweep();
    }

    private void setStep(int bits) {
        state.setStep(ONE.shiftLeft(bits));
        if (multipliers != null) {
            multipliers.fitToStep();
        }
    }

    private void startSweep() {
        Shuffle.inPlace(order, random);
        cursor = 0;
        moves = 0;
    }

    /** The exponent of the largest step that anyone gains by, or that a limit is missed by. */
    private int bitsCalledFor(SearchBudget budget) {
        int byPlayers = lastThatHolds(bits -> {
            setStep(bits);
            return anyoneGains(state.step(), budget);
        });
        return Math.max(byPlayers, multipliers == null ? 0 : multipliers.bitsCalledFor());
    }

    /** Galloping search for the last number, or 0, of which a property holds that fails from some number on. */
    static int lastThatHolds(IntPredicate property) {
        int holds = 0;
        int fails = 1;
        while (property.test(fails)) {
            holds = fails;
            fails *= 2;
        }
        while (fails - holds > 1) {
            int middle = (holds + fails) / 2;
            if (property.test(middle)) {
                holds = middle;
            } else {
                fails = middle;
            }
        }
        return holds;
    }

    private boolean anyoneGains(BigInteger leastPackets, SearchBudget budget) {
        AtomicBoolean found = new AtomicBoolean();
        Parallel.forEach(lattice.playerCount(), lattice.game().work(), player -> {
            if (!found.get()
                    && !budget.isCancelled()
                    && state.offers(player, leastPackets).best() != null) {
                found.set(true);
            }
        });
        return found.get();
    }
}
