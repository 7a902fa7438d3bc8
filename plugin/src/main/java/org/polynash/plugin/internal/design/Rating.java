package org.polynash.plugin.internal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.optaplanner.core.api.score.buildin.hardmediumsoftbigdecimal.HardMediumSoftBigDecimalScore;
import org.polynash.model.InvalidFileException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Result;
import org.polynash.model.UnplacedDemandException;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.result.Caveats;

/**
 * How good a choice is: first by its shortfall, then by the requirements that it misses, then by its cost.
 *
 * @param cost what is minimised, or NaN if the choice has no certified equilibrium
 * @param guide the cost with each peak softened, which still falls where several figures tie for the peak
 * @param cause why there is no cost, or empty
 */
public record Rating(
        Kind kind, double shortfall, double cost, double guide, List<Requirement.Reading> readings, String cause) {

    /** Stands for a shortfall that is unknown. */
    private static final double WORST = 1e30;

    /** Figures that differ beyond these digits differ by rounding, and tie. */
    private static final MathContext DIGITS = new MathContext(12);

    /** What came of a choice's game. */
    public enum Kind {
        CERTIFIED,
        NO_ROOM,
        /** The game is no legal one, or lacks a figure that is asked for. */
        REFUSED,
        /** The solver was stopped, so the choice may be good or bad. */
        UNCERTIFIED
    }

    public static Rating of(double cost, double guide, List<Requirement.Reading> readings) {
        return Double.isFinite(cost + guide) && readings.stream().allMatch(reading -> Double.isFinite(reading.value()))
                ? new Rating(Kind.CERTIFIED, 0, rounded(cost), rounded(guide), readings, "")
                : refused("the goal or a requirement has no finite value.");
    }

    public static Rating withoutRoom(double shortfall, String cause) {
        return new Rating(
                Kind.NO_ROOM,
                Math.min(WORST, Math.max(shortfall, Double.MIN_NORMAL)),
                Double.NaN,
                Double.NaN,
                List.of(),
                cause);
    }

    public static Rating refused(String cause) {
        return new Rating(Kind.REFUSED, WORST, Double.NaN, Double.NaN, List.of(), cause);
    }

    public static Rating uncertified() {
        return new Rating(Kind.UNCERTIFIED, WORST, Double.NaN, Double.NaN, List.of(), "no equilibrium was certified.");
    }

    /** The amount that does not fit, if a fault or its cause is a lack of room. */
    public static OptionalDouble shortfall(RuntimeException fault) {
        Throwable cause = fault instanceof InvalidFileException ? fault.getCause() : fault;
        if (cause instanceof NoRoomException noRoom) {
            return OptionalDouble.of(Numbers.toDouble(noRoom.needed().subtract(noRoom.allowed())));
        }
        return cause instanceof UnplacedDemandException unplaced
                ? OptionalDouble.of(Numbers.toDouble(unplaced.shortfall()))
                : OptionalDouble.empty();
    }

    /** Why the goal may be another at other equilibria of a chosen game. */
    public static List<String> warnings(Result chosen) {
        return Caveats.ofOtherEquilibria(Packets.of(chosen.profile())).stream()
                .map(cause -> "the goal may differ at other equilibria of the chosen game: " + cause)
                .toList();
    }

    /** The logarithm of the sum of exponentials, at a temperature of half the figures' standard deviation. */
    public static double softMaximum(double[] figures) {
        double peak = Arrays.stream(figures).max().orElse(Double.NaN);
        double temperature = Math.sqrt(StatUtils.populationVariance(figures)) / 2;
        return temperature > 0
                ? peak
                        + temperature
                                * StrictMath.log(Arrays.stream(figures)
                                        .map(figure -> StrictMath.exp((figure - peak) / temperature))
                                        .average()
                                        .orElseThrow())
                : peak;
    }

    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    static String text(double value) {
        return Numbers.brief(Numbers.exact(BigDecimal.valueOf(value).round(MathContext.DECIMAL32)));
    }

    /** Whether the choice may be taken. */
    public boolean isAllowed() {
        return kind == Kind.CERTIFIED && miss() == 0;
    }

    private double miss() {
        return Math.min(
                WORST, readings.stream().mapToDouble(Requirement.Reading::miss).sum());
    }

    HardMediumSoftBigDecimalScore score(boolean guided) {
        return HardMediumSoftBigDecimalScore.of(
                BigDecimal.valueOf(-shortfall),
                BigDecimal.valueOf(-miss()),
                BigDecimal.valueOf(kind == Kind.CERTIFIED ? -(guided ? guide : cost) : 0));
    }
}
