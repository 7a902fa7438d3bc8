package org.polynash.plugin.internal.exact;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.exact.Equations.Quantity;
import org.polynash.reference.Validator;

/**
 * The packet rule {@code exact}. With straight-line costs, an equilibrium solves the linear equations of its active set,
 * so it is a vector of fractions, and an equilibrium of whole packets at one over their common denominator.
 */
public final class ExactEquilibrium {
    /** The regrets to which to search, one after another, until an answer shows its active set. */
    public static final List<BigFraction> EPSILONS = IntStream.of(12, 24, 36, 50)
            .mapToObj(digits -> new BigFraction(ONE, TEN.pow(digits)))
            .toList();

    static final int MOST_PAIRS = 50_000;
    static final int MOST_DIGITS = 990;

    /** The tolerances to try, in quarters of the way from a packet to the rank gcd on a logarithmic scale. */
    private static final int[] QUARTERS = {2, 1, 3};

    private static final Ratio TOLL_PRECISION = new Ratio(ONE, TEN.pow(9));

    private ExactEquilibrium() {}

    /**
     * Refuses, before any search, a problem that the rule cannot take.
     *
     * @throws InvalidGameException if a cost is curved, or the game is past the limit on its size
     */
    public static void requireAffine(Problem problem) {
        IndexedGame game = IndexedGame.of(problem);
        new Lines(game);
        if (game.pairs() > MOST_PAIRS) {
            throw tooLarge("its " + game.role().actor + "s may use " + game.pairs() + " " + game.role().site
                    + "s in all, past the limit of " + MOST_PAIRS);
        }
    }

    /**
     * An equilibrium near a fine answer, on which the validator finds no regret and no slack value at all. It is absent
     * if the answer is too coarse to show its active set.
     *
     * @param checkCancelled is run between steps, and throws to end the work
     * @throws InvalidGameException if the fractions are past the limit on their length
     */
    public static Optional<Packets> near(Packets fine, Runnable checkCancelled) {
        IndexedGame game = fine.lattice().game();
        Lines lines = new Lines(game);
        int bits = Ratio.of(game.rankGcd().divide(fine.packetSize())).floor().bitLength();
        for (int quarters : QUARTERS) {
            BigInteger tolerance = ONE.shiftLeft(bits * quarters / 4).subtract(ONE);
            for (Ratio tollError : tollErrors(fine, lines)) {
                Optional<Packets> answer =
                        solve(new ActiveSet(fine, lines, tolerance, tollError), fine.lattice(), checkCancelled);
                if (answer.isPresent()) {
                    return answer;
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Where several tolls fit, the search gives the least, but only to some digits of a price. Read so loosely, the tie
     * that stops a toll from falling is an equation, and the exact toll is the least too.
     */
    private static List<Ratio> tollErrors(Packets fine, Lines lines) {
        if (fine.tolls().isZero()) {
            return List.of(Ratio.ZERO);
        }
        Ratio price = Arrays.stream(fine.tolls().toArray()).reduce(lines.largest(), Ratio::max);
        return List.of(price.times(TOLL_PRECISION), Ratio.ZERO);
    }

    /** Where there are many equilibria, it takes one with short fractions: the free unknowns get as few digits as do. */
    private static Optional<Packets> solve(ActiveSet active, Lattice fine, Runnable checkCancelled) {
        Lifting lifting = new Lifting(active.equations, checkCancelled);
        BigInteger coarsest = fine.game().rankGcd().getDenominator();
        for (int digits = 0; ; digits = Math.max(1, 2 * digits)) {
            BigInteger grid = coarsest.multiply(TEN.pow(digits));
            Optional<List<Ratio>> solution = lifting.solve(grid);
            Optional<Packets> answer =
                    solution.flatMap(values -> profile(active, values, fine)).filter(ExactEquilibrium::isExact);
            boolean finest = grid.compareTo(fine.packetSize().getDenominator()) >= 0;
            if (answer.isPresent() || solution.isEmpty() || finest || !lifting.hasFreeUnknowns()) {
                return answer;
            }
        }
    }

    /** A solution on the coarsest lattice that holds it, unless a toll is negative. */
    private static Optional<Packets> profile(ActiveSet active, List<Ratio> solution, Lattice fine) {
        Ratio[][] loads =
                Arrays.stream(active.loads).map(row -> values(row, solution)).toArray(Ratio[][]::new);
        BigInteger packets = commonDenominator(loads, fine.game().rankGcd().getDenominator());
        if (packets.toString().length() > MOST_DIGITS) {
            throw tooManyDigits();
        }
        BigInteger[][] counts = Arrays.stream(loads)
                .map(row -> Arrays.stream(row)
                        .map(load -> load.times(packets).floor())
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
        Ratio[] tolls = values(active.tolls, solution);
        return Arrays.stream(tolls).anyMatch(toll -> toll.signum() < 0)
                ? Optional.empty()
                : Optional.of(new Packets(Lattice.of(fine.problem(), new BigFraction(ONE, packets)), counts)
                        .withTolls(tolls));
    }

    private static Ratio[] values(Quantity[] quantities, List<Ratio> solution) {
        return Arrays.stream(quantities)
                .map(quantity -> quantity.isKnown() ? quantity.value() : solution.get(quantity.number()))
                .toArray(Ratio[]::new);
    }

    /** The least multiple of a number that makes every load whole. Most loads are whole already, and need no gcd. */
    private static BigInteger commonDenominator(Ratio[][] loads, BigInteger least) {
        BigInteger common = least;
        for (Ratio[] row : loads) {
            for (Ratio load : row) {
                if (load.numerator().multiply(common).mod(load.denominator()).signum() != 0) {
                    common = Numbers.lcm(common, load.toFraction().getDenominator());
                }
            }
        }
        return common;
    }

    private static boolean isExact(Packets answer) {
        Verdict verdict = Validator.validate(answer);
        return verdict.isIntegralEquilibrium()
                && verdict.maxRegret().signum() == 0
                && verdict.slackValue().signum() == 0;
    }

    /** The fault to report when no answer, down to the last of {@link #EPSILONS}, has shown its active set. */
    public static InvalidGameException notFound() {
        return new InvalidGameException(
                "no exact equilibrium could be read off an answer with a regret of 1e-50, since some loads or prices"
                        + " differ by too little. Maybe choose other units, or the packet size auto.",
                "packetSize");
    }

    static InvalidGameException tooManyDigits() {
        return tooLarge("the common denominator of its equilibrium is past the limit of " + MOST_DIGITS + " digits");
    }

    static InvalidGameException tooLarge(String reason) {
        return new InvalidGameException(
                "the game is too large for the packet size exact: " + reason
                        + ". Maybe use the packet size auto with a small epsilon.",
                "packetSize");
    }
}
