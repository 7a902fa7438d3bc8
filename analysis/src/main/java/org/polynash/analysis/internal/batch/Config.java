package org.polynash.analysis.internal.batch;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;

/** A checked config file. Its runs are every combination of its lists. */
public record Config(
        String title,
        List<GameSource> games,
        Map<String, List<BigFraction>> sweep,
        List<BigFraction> epsilons,
        List<PacketRule> packetRules,
        List<SolverSource> solvers,
        List<Long> seeds,
        Optional<Duration> timeLimit,
        Optional<Long> stepLimit,
        Path output) {
    static final int MAX_RUNS = 100_000;

    /** Counted without listing them, as they may be past all limits. */
    public BigInteger runCount() {
        BigInteger variants = ZERO;
        for (GameSource game : games) {
            variants = variants.add(swept(game).stream()
                    .map(name -> BigInteger.valueOf(
                            Objects.requireNonNull(sweep.get(name)).size()))
                    .reduce(ONE, BigInteger::multiply));
        }
        return Stream.of(epsilons, packetRules, solvers, seeds)
                .map(list -> BigInteger.valueOf(list.size()))
                .reduce(variants, BigInteger::multiply);
    }

    /** The runs, grouped by the integral game that they solve, in the order of the file's lists. */
    List<List<Job>> groups() {
        List<List<Job>> groups = new ArrayList<>();
        for (GameSource game : games) {
            for (Map<String, BigFraction> values : combinations(swept(game))) {
                for (BigFraction epsilon : epsilons) {
                    for (PacketRule rule : packetRules) {
                        groups.add(group(new Job.Variant(game, values), rule.withEpsilon(epsilon)));
                    }
                }
            }
        }
        return groups;
    }

    private List<Job> group(Job.Variant variant, PacketRule rule) {
        return solvers.stream()
                .flatMap(solver ->
                        seeds.stream().map(seed -> new Job(variant, rule, solver, seed, timeLimit, stepLimit)))
                .toList();
    }

    private List<String> swept(GameSource game) {
        return sweep.keySet().stream().filter(game.parameters()::contains).toList();
    }

    private List<Map<String, BigFraction>> combinations(List<String> names) {
        List<Map<String, BigFraction>> combinations = List.of(Map.of());
        for (String name : names) {
            List<Map<String, BigFraction>> longer = new ArrayList<>();
            for (Map<String, BigFraction> shorter : combinations) {
                for (BigFraction value : Objects.requireNonNull(sweep.get(name))) {
                    Map<String, BigFraction> values = new LinkedHashMap<>(shorter);
                    values.put(name, value);
                    longer.add(values);
                }
            }
            combinations = longer;
        }
        return combinations;
    }
}
