package org.polynash.analysis.internal.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.Summary;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.LineChart;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.compare.Trial;

/** The page of a comparison: for each game, who reached an equilibrium, regret against time, and the rows. */
final class ComparisonReport {
    private static final int MAX_SEEDS_DRAWN = 10;

    private ComparisonReport() {}

    static Page page(Map<String, List<ComparedRun>> games, Summary summary, BigFraction epsilon, String limits) {
        Page page = new Page(
                "Solvers compared",
                Figures.count(games.size(), "game") + "; " + limits + ". The exact validator judged every answer.");
        page.colours(games.values().stream()
                .flatMap(List::stream)
                .map(ComparedRun::solver)
                .distinct()
                .toList());
        summary.drawOn(page);
        games.forEach((game, rows) -> {
            page.heading(game).note(Standings.setting(rows, epsilon));
            if (rows.stream().anyMatch(row -> row.outcome().hasAnswer())) {
                page.chart(regretAgainstTime(rows, Numbers.toDouble(epsilon)));
            }
            page.table(Standings.readerTable(rows));
            Standings.gaps(rows).forEach(page::note);
        });
        return page.heading("How to read this")
                .paragraph(
                        "At an integral equilibrium no player gains by moving one packet. The regret bound is the most"
                                + " that any player could gain by any split at all, and ε is met if that bound is at most ε. Where it is not, the achieved gain is what some player really can gain, so the true regret lies between the two. A curve"
                                + " follows the quicker, looser greedy bound of a run's best profile, for up to "
                                + MAX_SEEDS_DRAWN
                                + " seeds. Solvers rank"
                                + " profiles by their score, so a curve may rise. The dot at its end is the answer's tightened bound.")
                .paragraph(
                        "The distance is the largest difference from the reference solver's answer in one player's load on"
                                + " one resource. Right answers can differ by a few packets, and by more where costs are flat, so the"
                                + " verdict decides and the distance does not.");
    }

    /** Just before the earliest step. The starts lie decades earlier, and would leave most of the axis empty. */
    private static double firstMoment(List<ComparedRun> rows) {
        return rows.stream()
                        .flatMap(row -> row.progress().stream())
                        .filter(sample -> sample.steps() > 0)
                        .mapToDouble(ComparisonReport::seconds)
                        .min()
                        .orElse(0)
                / 2;
    }

    private static double seconds(Trial.Sample sample) {
        return sample.elapsed().toNanos() / 1e9;
    }

    private static LineChart regretAgainstTime(List<ComparedRun> rows, double epsilon) {
        LineChart chart = new LineChart("Regret against time", "Seconds", "Regret bound")
                .logX()
                .logY();
        Map<String, Integer> drawn = new HashMap<>();
        double first = firstMoment(rows);
        double last = 0;
        for (ComparedRun row : rows) {
            List<Trial.Sample> samples = row.progress();
            if (samples.isEmpty() || drawn.merge(row.solver(), 1, Integer::sum) > MAX_SEEDS_DRAWN) {
                continue;
            }
            double[] seconds = samples.stream()
                    .mapToDouble(sample -> Math.max(first, seconds(sample)))
                    .toArray();
            chart.steps(
                    row.solver(),
                    seconds,
                    samples.stream()
                            .mapToDouble(sample -> sample.regret().doubleValue())
                            .toArray());
            double end = row.outcome().figure(Figure.SOLVE_SECONDS);
            double regret =
                    Objects.requireNonNull(row.value(Figure.TIGHT_REGRET)).doubleValue();
            chart.points(row.solver(), new double[] {end}, new double[] {regret});
            last = Math.max(last, end);
        }
        return chart.dashed("ε", new double[] {first, last}, new double[] {epsilon, epsilon});
    }
}
