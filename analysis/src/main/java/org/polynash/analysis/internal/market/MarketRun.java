package org.polynash.analysis.internal.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.batch.GameSolver;
import org.polynash.analysis.internal.batch.Solved;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.importer.TimeSeries;
import org.polynash.analysis.internal.importer.Unit;
import org.polynash.analysis.internal.report.Page;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Numbers;

/** Solves every scenario in every hour, and writes the tables. */
public final class MarketRun {
    private final List<Generator> units;
    private final Optional<Unit> unit;
    private final MarketOptions options;
    private final List<MarketScenario> scenarios;
    private final MeritOrder supply;
    private final List<Totals> totals;

    /** A scenario's status in an hour and, if it is certified, its outcome. */
    private record Attempt(Status status, Optional<Clearing> clearing) {}

    private record SolvedHour(Hour hour, List<Attempt> attempts) {}

    /** Checks the scenarios against the fleet, whose capacities are in {@code unit} if that is known. */
    public MarketRun(List<Generator> units, Optional<Unit> unit, MarketOptions options) {
        this.units = units;
        this.unit = unit;
        this.options = options;
        scenarios = MarketScenario.all(units, options);
        supply = new MeritOrder(units);
        totals = scenarios.stream().map(Totals::new).toList();
    }

    /** Runs the study, once, on the readings of a file. */
    public Findings run(String title, String file, List<TimeSeries.Reading> readings, StudyOptions how)
            throws InterruptedException {
        List<Hour> hours = Hour.of(file, readings, supply, options);
        try (StudyRun run = StudyRun.start(how)) {
            CsvWriter byHour = run.table(
                    "hours.csv",
                    "time",
                    "scenario",
                    "status",
                    "price",
                    "quantity",
                    "markup",
                    "hhi",
                    "consumer_surplus",
                    "profit",
                    "deadweight_loss",
                    "load",
                    "regret");
            CsvWriter byFirm = run.table("firms.csv", "time", "scenario", "firm", "output", "share", "profit");
            CsvWriter summary = run.table("summary.csv", Headline.COLUMNS.toArray(String[]::new));
            run.forEach(hours, "hour", this::solve, solved -> record(solved, byHour, byFirm));
            Headline headline = new Headline(totals, hours.size(), options);
            headline.write(summary);
            Page page = run.verdictOn(new Page(title, headline.period()));
            new MarketReport(totals, units, supply, unit, options).drawOn(page, headline);
            return run.finish(headline.text(), page);
        }
    }

    private SolvedHour solve(Hour hour, GameSolver solver) {
        Oligopoly.Market market = hour.market(options);
        Units measure = new Units(unit.map(power -> power + "h").orElse(""), "", BigFraction.ONE, "");
        boolean contracted = Numbers.signum(options.contracts) > 0;
        Map<String, Double> forward = new HashMap<>();
        List<Attempt> attempts = new ArrayList<>();
        for (MarketScenario scenario : scenarios) {
            if (contracted && !attempts.isEmpty() && attempts.get(0).clearing().isEmpty()) {
                // Without the competitive outputs the contracts are unknown, and so is this game.
                attempts.add(attempts.get(0));
                continue;
            }
            Solved solved = solver.solve(
                    List.of(hour.time(), scenario.name()),
                    () -> scenario.game(hour.time() + ", " + scenario.name(), measure, market, forward));
            if (contracted && attempts.isEmpty()) {
                solved.equilibrium().ifPresent(competitive -> sellForward(competitive, forward));
            }
            attempts.add(new Attempt(solved.status(), solved.equilibrium().map(Clearing::of)));
        }
        return new SolvedHour(hour, attempts);
    }

    private void sellForward(Result competitive, Map<String, Double> forward) {
        double share = Numbers.toDouble(options.contracts);
        competitive
                .firms()
                .forEach(firm -> firm.plants().forEach(plant -> forward.put(plant.id(), share * plant.output())));
    }

    private void record(SolvedHour solved, CsvWriter byHour, CsvWriter byFirm) {
        Hour hour = solved.hour();
        Clearing unknown =
                new Clearing(Double.NaN, Double.NaN, Double.NaN, Double.NaN, new double[0], new double[] {Double.NaN});
        Clearing competitive = solved.attempts().get(0).clearing().orElse(unknown);
        boolean complete = solved.attempts().stream()
                .allMatch(attempt -> attempt.clearing().isPresent());
        for (int s = 0; s < totals.size(); s++) {
            Totals scenario = totals.get(s);
            Attempt attempt = solved.attempts().get(s);
            Clearing own = attempt.clearing().orElse(unknown);
            List<@Nullable Object> row = new ArrayList<>(List.of(hour.time(), scenario.name(), attempt.status()));
            Arrays.stream(Totals.Measure.values()).forEach(measure -> row.add(measure.of(own, competitive)));
            row.addAll(List.of(hour.load(), own.regret()));
            byHour.row(row);
            for (int firm = 0; firm < own.outputs().length; firm++) {
                double output = own.outputs()[firm];
                byFirm.row(
                        hour.time(),
                        scenario.name(),
                        scenario.firms().get(firm),
                        output,
                        output / own.quantity(),
                        own.profits()[firm]);
            }
            if (complete) {
                scenario.add(hour, own, competitive);
            }
        }
    }
}
