package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;

/**
 * The method of multipliers, in fixed point. While players move, a limit charges max(0, multiplier + stiffness ×
 * excess); after a sweep that becomes its multiplier, until no limit is more than a step or two off its aim.
 *
 * <p>The stiffness is the typical slope of the costs of the limit's players. Where costs are flat a toll may have far
 * to go before anyone moves, and those idle updates are skipped by bisection.
 */
final class Multipliers {

    /** A toll that can grow by 2 to this power without moving anyone never will. */
    private static final int HOPELESS_BITS = 64;

    private static final int WATCHED_SWEEPS = 6;
    private static final int MOST_SOFTENINGS = 3;
    private static final int MOST_STIFFENINGS = 12;

    private final SearchState state;
    private final RowTolls tolls;
    private final PacketLimits limits;
    private final Nesting nesting;
    private final int fractionBits;
    private final BigInteger denominator;
    private final BigInteger[] multipliers;

    private final int[] stiffnessBits;

    /** The doublings of each row's stiffness that experience has called for. */
    private final int[] bias;

    // A row's excess when it was last looked at, and the sweeps since then that it has been off.
    private final BigInteger[] watchedExcess;
    private final int[] sweepsOff;
    private final BigInteger[] stalledExcess;
    private int busySweeps;
    private boolean relaxed;

    /** Starts from the state's tolls. */
    Multipliers(SearchState state, Nesting nesting) {
        this.state = state;
        this.nesting = nesting;

        tolls = state.tolls();
        limits = tolls.limits();
        fractionBits = state.fractionBits();
        denominator = ONE.shiftLeft(fractionBits);
        multipliers = IntStream.range(0, limits.size())
                .mapToObj(row -> tolls.toll(row).times(denominator).floor())
                .toArray(BigInteger[]::new);

        stiffnessBits = new int[limits.size()];
        bias = new int[limits.size()];
        sweepsOff = new int[limits.size()];
        watchedExcess = new BigInteger[limits.size()];
        Arrays.fill(watchedExcess, ZERO);
        stalledExcess = watchedExcess.clone();
    }

    /** Sets each limit's stiffness from the slopes over the present step. */
    void fitToStep() {
        double[] slopes = IntStream.range(0, state.lattice().playerCount())
                .mapToDouble(this::meanLogSlope)
                .toArray();
        double usual = Arrays.stream(slopes).filter(Double::isFinite).average().orElseGet(this::logPriceOverDemand);
        for (int row = 0; row < stiffnessBits.length; row++) {
            double slope = Arrays.stream(limits.row(row).players())
                    .mapToDouble(player -> Double.isFinite(slopes[player]) ? slopes[player] : usual)
                    .average()
                    .orElse(usual);
            int weightBits = limits.heaviest(row).pow(2).bitLength() - 1;
            stiffnessBits[row] = Math.max(0, fractionBits + (int) Math.round(slope) - weightBits + bias[row]);
            charge(row);
        }
        tolls.follow(this::charge);
        busySweeps = 0;
        Arrays.fill(sweepsOff, 0);
        state.touchAll();
    }

    /** The mean binary logarithm of what a packet adds to those of a player's costs that are not flat, or NaN. */
    private double meanLogSlope(int player) {
        double sum = 0;
        int rising = 0;
        for (int slot = 0; slot < state.row(player).length; slot++) {
            Ratio rise = state.quote(player, slot).rise();
            // A cost that leaps, as an isoelastic price does near no sales, says nothing about the scale.
            if (rise.signum() > 0 && log(rise) < 2 * HOPELESS_BITS) {
                sum += log(rise) - (state.step().bitLength() - 1);
                rising++;
            }
        }
        return sum / rising;
    }

    /** In place of a slope where all costs are flat: the widest gap between two of them, over the largest demand. */
    private double logPriceOverDemand() {
        Lattice lattice = state.lattice();
        var prices = IntStream.range(0, lattice.playerCount())
                .boxed()
                .flatMapToDouble(player -> IntStream.range(0, state.row(player).length)
                        .mapToDouble(slot -> state.quote(player, slot).hereEstimate.head))
                .summaryStatistics();
        double gap = prices.getMax() - prices.getMin();
        int demandBits = IntStream.range(0, lattice.playerCount())
                .map(player -> lattice.strategies(player)
                        .store()
                        .map(store -> store.ceiling().subtract(store.floor()))
                        .orElse(lattice.strategies(player).demand())
                        .bitLength())
                .max()
                .orElse(0);
        return (gap > 0 ? Math.getExponent(gap) : 0) - demandBits;
    }

    private static int log(Ratio value) {
        return value.numerator().bitLength() - value.denominator().bitLength();
    }

    private void charge(int row) {
        BigInteger toll = multipliers[row].add(excess(row).shiftLeft(stiffnessBits[row]));
        BigInteger spread = tolerance(row).shiftLeft(stiffnessBits[row]);
        tolls.set(row, positivePart(toll.subtract(spread)), positivePart(toll), positivePart(toll.add(spread)));
    }

    private Ratio positivePart(BigInteger fixedPoint) {
        return fixedPoint.signum() > 0 ? new Ratio(fixedPoint, denominator) : Ratio.ZERO;
    }

    private BigInteger excess(int row) {
        return tolls.slack(row).negate();
    }

    private BigInteger tolerance(int row) {
        return limits.heaviest(row).multiply(state.step());
    }

    /** By how much a row misses its aim; room does not count where there is no multiplier to lower. */
    private BigInteger miss(int row) {
        return multipliers[row].signum() == 0
                ? excess(row).max(ZERO)
                : excess(row).abs();
    }

    private boolean isOff(int row) {
        return miss(row).compareTo(tolerance(row).shiftLeft(state.step().equals(ONE) ? 0 : 1)) > 0;
    }

    /**
     * Fixes the multipliers and all but drops the stiffness, once, if an integral equilibrium is to follow. Stiffness
     * hides gains of about a packet's worth from every player; now they take them in a few sweeps, where cycles would
     * serve them one by one. Returns whether it did.
     */
    boolean relax() {
        if (relaxed || !nesting.holdsAll()) {
            return false;
        }
        relaxed = true;
        for (int row = 0; row < bias.length; row++) {
            multipliers[row] = tolls.toll(row).times(denominator).floor();
            bias[row] = -BigInteger.valueOf(limits.row(row).players().length).bitLength();
        }
        return true;
    }

    /** Whether a level that does not settle is no reason to try harder, since the limits are no longer aimed at. */
    boolean isBestEffort() {
        return relaxed;
    }

    /** The exponent of the largest step by which a limit misses its aim. */
    int bitsCalledFor() {
        return IntStream.range(0, relaxed ? 0 : limits.size())
                .map(row -> miss(row).divide(limits.heaviest(row)).bitLength() - 1)
                .reduce(0, Math::max);
    }

    /** Updates the multipliers after a sweep, and returns whether any changed. */
    boolean update(boolean anyoneMoved, BooleanSupplier anyoneGains) {
        if (relaxed) {
            return false;
        }
        int[] off = IntStream.range(0, limits.size()).filter(this::isOff).toArray();
        if (anyoneMoved) {
            balance(off);
        }
        if (off.length == 0) {
            return false;
        }
        BigInteger[] before = multipliers.clone();
        Predicate<BigInteger> isIdle = updates -> {
            shift(off, before, updates);
            return Arrays.stream(off).anyMatch(this::isOff) && !anyoneGains.getAsBoolean();
        };
        BigInteger updates = anyoneMoved ? ONE : firstThatFails(isIdle);
        shift(anyoneMoved ? IntStream.range(0, limits.size()).toArray() : off, before, updates);
        if (updates.signum() == 0) {
            stalled();
        }
        return updates.signum() > 0;
    }

    /**
     * Residual balancing. A limit that stays off without its excess halving is too soft. One that holds while players
     * go on moving may be too stiff: they can only creep past each other on it.
     */
    private void balance(int[] off) {
        Arrays.stream(off).forEach(row -> sweepsOff[row]++);
        if (++busySweeps % WATCHED_SWEEPS != 0) {
            return;
        }
        for (int row = 0; row < bias.length; row++) {
            BigInteger excess = excess(row);
            // Stiffness also hides small gains, which may be just what keeps a limit a few steps off.
            boolean lags = sweepsOff[row] == WATCHED_SWEEPS
                    && bias[row] < MOST_STIFFENINGS
                    && miss(row).compareTo(tolerance(row).shiftLeft(Math.max(0, bias[row]))) > 0
                    && excess.signum() == watchedExcess[row].signum()
                    && excess.abs().shiftLeft(1).compareTo(watchedExcess[row].abs()) > 0;
            boolean holds = busySweeps > 2 * WATCHED_SWEEPS && sweepsOff[row] <= 1 && multipliers[row].signum() > 0;
            int change = lags ? 1 : holds && bias[row] > -MOST_SOFTENINGS && stiffnessBits[row] > 0 ? -1 : 0;
            bias[row] += change;
            stiffnessBits[row] += change;
            charge(row);
            watchedExcess[row] = excess;
            sweepsOff[row] = 0;
        }
        state.touchAll();
    }

    private void shift(int[] rows, BigInteger[] before, BigInteger updates) {
        for (int row : rows) {
            multipliers[row] = before[row]
                    .add(excess(row).multiply(updates).shiftLeft(stiffnessBits[row]))
                    .max(ZERO);
            charge(row);
        }
        state.touchAll();
    }

    /** The least number of updates that is not idle, or 0 if there is none. */
    private BigInteger firstThatFails(Predicate<BigInteger> isIdle) {
        if (!isIdle.test(ONE)) {
            return ONE;
        }
        int hopeless = fractionBits + HOPELESS_BITS;
        int top = Halving.lastThatHolds(bits -> bits <= hopeless && isIdle.test(ONE.shiftLeft(bits)));
        if (top == hopeless) {
            return ZERO;
        }
        BigInteger idle = ONE.shiftLeft(top);
        for (int bit = top - 1; bit >= 0; bit--) {
            idle = isIdle.test(idle.setBit(bit)) ? idle.setBit(bit) : idle;
        }
        return idle.add(ONE);
    }

    /**
     * After a level that did not settle. A limit whose excess has outlasted a whole level is stiffened whatever that
     * hides. And limits may have no room; if so, their overflow tends to weights that prove it.
     */
    void stalled() {
        for (int row = 0; row < bias.length; row++) {
            BigInteger excess = excess(row);
            boolean lasts = miss(row).compareTo(tolerance(row).shiftLeft(2)) > 0
                    && excess.subtract(stalledExcess[row]).abs().shiftLeft(2).compareTo(excess.abs()) < 0;
            bias[row] += lasts && bias[row] < 2 * MOST_STIFFENINGS ? 2 : 0;
            stalledExcess[row] = excess;
        }
        if (!nesting.holdsAll()) {
            NoRoom.refute(limits, row -> tolls.slack(row).negate().max(ZERO));
            NoRoom.refute(limits, row -> multipliers[row]);
        }
    }
}
