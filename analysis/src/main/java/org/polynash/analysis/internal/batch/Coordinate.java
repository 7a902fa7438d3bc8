package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.internal.number.Numbers;

/**
 * Where a run lies along something that its config varies.
 *
 * @param value NaN for a packet rule that works out its own size
 */
record Coordinate(String name, double value, String text) {
    static final String PACKET_SIZE = "packet size";

    /** The parameters of the game, which change the answer. */
    static List<Coordinate> swept(PlannedRun run, Config config) {
        return run.variant().values().entrySet().stream()
                .filter(value ->
                        config.sweep().getOrDefault(value.getKey(), List.of()).size() > 1)
                .map(value -> new Coordinate(
                        value.getKey(), Numbers.toDouble(value.getValue()), Numbers.brief(value.getValue())))
                .toList();
    }

    /** Epsilon and the packet size, which change the effort and hardly the answer. */
    static List<Coordinate> precision(PlannedRun run, Config config) {
        List<Coordinate> all = new ArrayList<>();
        if (config.precision().epsilons().size() > 1) {
            all.add(of("ε", Numbers.toDouble(run.rule().epsilon())));
        }
        if (config.precision().packetRules().size() > 1) {
            all.add(Precision.givenSize(run.rule())
                    .map(size -> of(PACKET_SIZE, Numbers.toDouble(size)))
                    .orElse(new Coordinate(PACKET_SIZE, Double.NaN, run.rule().toString())));
        }
        return all;
    }

    static List<Coordinate> all(PlannedRun run, Config config) {
        return Stream.concat(swept(run, config).stream(), precision(run, config).stream())
                .toList();
    }

    static Coordinate of(String name, double value) {
        return new Coordinate(name, value, Figures.of(value));
    }

    static String describe(List<Coordinate> coordinates) {
        return coordinates.stream()
                .map(coordinate -> coordinate.name + " = " + coordinate.text)
                .collect(Collectors.joining(", "));
    }

    String describeOthers(List<Coordinate> coordinates) {
        return describe(
                coordinates.stream().filter(other -> !other.equals(this)).toList());
    }
}
