package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.internal.number.Numbers;

/**
 * Where a run lies along something that its config varies.
 *
 * @param value not a number for the packet rules {@code paper} and {@code auto}
 * @param precision whether this is epsilon or the packet size, which change the effort and hardly the answer
 */
record Coordinate(String name, double value, String text, boolean precision) {
    static List<Coordinate> of(Job job, Config config) {
        List<Coordinate> all = new ArrayList<>();
        job.variant().values().forEach((name, value) -> {
            if (config.sweep().getOrDefault(name, List.of()).size() > 1) {
                all.add(new Coordinate(name, Numbers.toDouble(value), Numbers.brief(value), false));
            }
        });
        if (config.epsilons().size() > 1) {
            all.add(ofPrecision("ε", job.rule().epsilon()));
        }
        if (config.packetRules().size() > 1) {
            all.add(job.givenSize()
                    .map(size -> ofPrecision("packet size", size))
                    .orElse(new Coordinate("packet size", Double.NaN, job.rule().toString(), true)));
        }
        return all;
    }

    private static Coordinate ofPrecision(String name, BigFraction exact) {
        double value = Numbers.toDouble(exact);
        return new Coordinate(name, value, Figures.of(value), true);
    }

    static String describe(Stream<Coordinate> coordinates) {
        return coordinates
                .map(coordinate -> coordinate.name + " = " + coordinate.text)
                .collect(Collectors.joining(", "));
    }
}
