package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Result;

/**
 * What a run gave, as figures.
 *
 * @param rule the packet rule that it ran under, which by default depends on the game
 * @param stop why the search stopped; {@link #REFUSED} or {@link #FAULT} if the run failed, and empty without room
 * @param message why the run has no answer, or else its warnings
 */
public record Outcome(Status status, String rule, String stop, String message, List<Measure> measures) {
    static final String RUN = "run";
    static final String LIMITS_HOLD = "limits_hold";

    /** A failure that the run's inputs would bring about again. */
    static final String REFUSED = "refused";

    /** A failure that may have been the machine's, or that of a user's classes. */
    static final String FAULT = "fault";

    /** One figure about the run as a whole, or about the player, resource, firm, market, owner or limit with an id. */
    record Measure(String scope, String id, String name, double value) {}

    static Outcome of(Result result, long unplacedPackets, List<Measure> measures) {
        List<String> remarks = shortfalls(result, unplacedPackets);
        remarks.addAll(result.warnings());
        return new Outcome(
                Status.of(result),
                result.packetRule().toString(),
                stop(result.run()),
                String.join(" ", remarks),
                measures);
    }

    /** The word for why a search stopped. */
    public static String stop(Result.Run run) {
        return run.stop().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What a stop left undone that the run's figures would hide. */
    public static List<String> shortfalls(Result result, long unplacedPackets) {
        List<String> remarks = new ArrayList<>();
        if (unplacedPackets > 0) {
            remarks.add(
                    "the reference solver was cut off while placing packets. The last " + Figures.count(unplacedPackets)
                            + " went wherever they fitted, so its regret says nothing of the algorithm.");
        }
        result.verdict().brokenLimit().ifPresent(remarks::add);
        return remarks;
    }

    Outcome withDistance(double distance) {
        Measure first = new Measure(RUN, "", Figure.DISTANCE.toString(), distance);
        return new Outcome(
                status,
                rule,
                stop,
                message,
                Stream.concat(Stream.of(first), measures.stream()).toList());
    }

    boolean hasAnswer() {
        return status == Status.EQUILIBRIUM || status == Status.NOT_EQUILIBRIUM;
    }

    /** A figure of the run as a whole; not a number if there is none. No regret is bounded while a limit is broken. */
    double figure(Figure figure) {
        return figure == Figure.MAX_REGRET && measure(LIMITS_HOLD) == 0
                ? Double.POSITIVE_INFINITY
                : measure(figure.toString());
    }

    private double measure(String name) {
        return measures.stream()
                .takeWhile(measure -> measure.scope().equals(RUN))
                .filter(measure -> measure.name().equals(name))
                .mapToDouble(Measure::value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
