package org.polynash.analysis.internal.batch;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;

/** How many runs each solver solved, against the time that it took and against the quickest solver's. */
final class RaceCharts {

    /** Curves run on by this factor before the first point and after the last. */
    private static final double MARGIN = 1.25;

    /** For each solver, its seconds on each problem: a game at one setting and one seed. */
    private final Map<String, Map<Object, Double>> seconds = new LinkedHashMap<>();

    void add(Summary.Group group, Replicates runs) {
        runs.secondsToSolve()
                .forEach((run, time) -> seconds.computeIfAbsent(group.label(), first -> new HashMap<>())
                        .put(List.of(group.place(), run), time));
    }

    void drawOn(Page page) {
        Map<Object, Double> quickest = new HashMap<>();
        seconds.values().forEach(times -> times.forEach((problem, time) -> quickest.merge(problem, time, Math::min)));
        if (quickest.values().stream().noneMatch(Double::isFinite) || (seconds.size() == 1 && quickest.size() == 1)) {
            return;
        }
        if (seconds.size() > 1) {
            page.chart(shares(
                            new LineChart("Performance profile", "Time over the quickest solver's", "Runs solved (%)"),
                            problem -> quickest.getOrDefault(problem, 1.0),
                            1))
                    .note(
                            "Dolan and Moré's profile: the share of problems that a solver solved within a factor of the quickest solver's time on each.");
        }
        page.chart(shares(
                        new LineChart("Share solved against time", "Seconds", "Runs solved (%)"), problem -> 1, MARGIN))
                .note(
                        "A run is solved if it met ε or, at a given packet size, found an equilibrium of whole packets. Each curve counts all of a solver's runs on games that have room, so one that was stopped or refused keeps it under 100%.");
    }

    private LineChart shares(LineChart chart, ToDoubleFunction<Object> unit, double lead) {
        Map<String, double[]> solved = new LinkedHashMap<>();
        seconds.forEach((solver, times) -> solved.put(
                solver,
                times.entrySet().stream()
                        .mapToDouble(time -> time.getValue() / unit.applyAsDouble(time.getKey()))
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray()));
        DoubleSummaryStatistics all =
                solved.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        solved.forEach((solver, times) -> {
            double[] x = new double[times.length + 2];
            double[] shares = new double[x.length];
            System.arraycopy(times, 0, x, 1, times.length);
            x[0] = all.getMin() / lead;
            x[times.length + 1] = all.getMax() * MARGIN;
            int runs = Objects.requireNonNull(seconds.get(solver)).size();
            Arrays.setAll(shares, point -> 100.0 * Math.min(point, times.length) / runs);
            chart.steps(solver, x, shares);
        });
        return chart.logX().fromZero();
    }
}
