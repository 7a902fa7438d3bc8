package org.polynash.analysis.internal.batch;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.text.SolverName;
import org.polynash.model.PacketRule;

/** A checked config file. Its runs are every combination of its lists. */
public record Config(
        String title,
        String text,
        List<GameSource> games,
        Map<String, List<BigFraction>> sweep,
        Precision precision,
        List<SolverSource> solvers,
        List<Long> seeds,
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
        return Stream.of(precision.epsilons(), precision.packetRules(), solvers, seeds)
                .map(list -> BigInteger.valueOf(list.size()))
                .reduce(variants, BigInteger::multiply);
    }

    /** The runs, grouped by the integral game that they solve, in the order of the file's lists. */
    List<List<PlannedRun>> groups() {
        List<List<PlannedRun>> groups = new ArrayList<>();
        for (GameSource game : games) {
            Map<Map<String, BigFraction>, Integer> seen = new HashMap<>();
            for (Map<String, BigFraction> values : combinations(swept(game))) {
                int repeat = seen.merge(values, 1, Integer::sum);
                for (BigFraction epsilon : precision.epsilons()) {
                    for (PacketRule rule : precision.packetRules()) {
                        groups.add(group(new PlannedRun.Variant(game, values), rule.withEpsilon(epsilon), repeat));
                    }
                }
            }
        }
        return groups;
    }

    /** A solver as a reader sees it: a class without its package, and in full with its limits if several read alike. */
    String label(SolverSource solver) {
        String brief = withoutPackage(solver);
        return solvers.stream()
                                .filter(other -> withoutPackage(other).equals(brief))
                                .count()
                        > 1
                ? solver.toString()
                : brief;
    }

    private static String withoutPackage(SolverSource solver) {
        return SolverName.parse(solver.name()).isXml()
                ? solver.name()
                : solver.name().replaceFirst("^([a-z]\\w*\\.)+(?=[A-Z])", "");
    }

    /** What the runs could take, if the config says. */
    Optional<String> describeLimits() {
        List<String> limited = solvers.stream()
                .filter(solver -> !solver.budget().equals(Budget.NONE))
                .map(solver -> solver.name() + " at most " + solver.budget())
                .toList();
        return limited.isEmpty() ? Optional.empty() : Optional.of("For each run: " + String.join("; ", limited) + ".");
    }

    /** The heading of each swept parameter's column. A name has no colon, so the prefix frees one that is taken. */
    Map<String, String> parameterColumns(List<String> taken) {
        Map<String, String> headings = new LinkedHashMap<>();
        sweep.keySet().forEach(name -> headings.put(name, taken.contains(name) ? "sweep:" + name : name));
        return headings;
    }

    private List<PlannedRun> group(PlannedRun.Variant variant, PacketRule rule, int repeat) {
        return solvers.stream()
                .flatMap(solver ->
                        seeds.stream().map(seed -> new PlannedRun(variant, rule, precision, solver, seed, repeat)))
                .toList();
    }

    private List<String> swept(GameSource game) {
        return sweep.keySet().stream().filter(game.parameters()::containsKey).toList();
    }

    private List<Map<String, BigFraction>> combinations(List<String> names) {
        List<Map<String, BigFraction>> combinations = List.of(Map.of());
        for (String name : names) {
            combinations = Lists.extended(combinations, name, Objects.requireNonNull(sweep.get(name)));
        }
        return combinations;
    }
}
