package org.polynash.analysis.internal.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.batch.RunLog;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.batch.StudyRun;
import org.polynash.analysis.internal.importer.Fleet;
import org.polynash.analysis.internal.importer.Generator;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.Oligopoly;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;

/** Solves every scenario in every hour, and writes the tables. */
public final class MarketRun {
    private final List<Generator> units;
    private final Fleet fleet;
    private final MarketOptions options;
    private final List<Totals> totals = new ArrayList<>();
    private List<MarketScenario> scenarios;

    /** An hour with a clearing for each scenario, the competitive one first. */
    private record SolvedHour(Hour hour, List<Clearing> clearings) {}

    private record HourRow(Hour hour, Totals scenario, Clearing own, Clearing competitive) {}

    private record FirmRow(HourRow of, int firm) {
        double output() {
            return of.own().outputs()[firm];
        }
    }

    /** Checks the scenarios against the units, which are those of the fleet after its own mergers. */
    public MarketRun(List<Generator> units, Fleet fleet, MarketOptions options) {
        this.units = units;
        this.fleet = fleet;
        this.options = options;
        scenarios = MarketScenario.all(units, options);
    }

    /** Runs the study, once, on the hours that are left of so many readings. */
    public Findings run(String title, List<Hour> hours, int readings, StudyOptions how) throws InterruptedException {

        try (StudyRun run = new StudyRun(how)) {
            List<String> remarks = new ArrayList<>();
            if (options.leastDivestiture.get()) {
                Divestiture least = Divestiture.least(
                        scenarios.get(1),
                        scenarios.get(2),
                        hours,
                        options,
                        fleet.unit().map(power -> " " + power).orElse(""),
                        how.threads());
                least.sold().forEach(unit -> options.buyers.put(unit.id(), least.buyer()));
                scenarios = MarketScenario.all(units, options);
                remarks.add(least.words());
            }
            if (hours.size() < readings) {
                remarks.add("Left out: " + Figures.count(readings - hours.size(), "reading") + " of "
                        + Figures.count(readings) + ", for want of a demand curve. The means are those of the rest.");
            }
            scenarios.forEach(scenario -> totals.add(new Totals(scenario)));
            Consumer<HourRow> byHour = run.table("hours.csv", hourColumns());
            Consumer<FirmRow> byFirm = run.table("firms.csv", firmColumns());
            Consumer<Totals> summary = run.table("summary.csv", Headline.summaryColumns());
            run.forEach(
                    hours,
                    "hour",
                    (hour, log) -> solve(hour, log, how.solver()),
                    solved -> record(solved, byHour, byFirm));
            Headline headline = new Headline(totals, hours.size(), remarks, fleet, options);
            headline.write(summary);
            Page page = new Page(title, headline.period());
            Page verdict = run.verdictOn(new Page("", ""));
            boolean complete = totals.get(0).hours().size() == hours.size();
            // A reader must see first that hours are missing, and otherwise wants the answer.
            new MarketReport(totals, units, fleet, options).drawOn(complete ? page : page.append(verdict), headline);
            if (complete) {
                page.heading("What is proven").append(verdict);
            }
            return run.finish(headline.text(), page);
        }
    }

    private static DataTable<HourRow> hourColumns() {
        DataTable<HourRow> table = DataTable.<HourRow>streamed()
                .text("time", row -> row.hour().time())
                .text("scenario", row -> row.scenario().name())
                .value("status", row -> row.own().status());
        for (Totals.Measure measure : Totals.Measure.values()) {
            table.number(measure.name().toLowerCase(Locale.ROOT), row -> measure.of(row.own(), row.competitive()));
        }
        return table.value("load", row -> row.hour().load())
                .number("regret", row -> row.own().regret());
    }

    private static DataTable<FirmRow> firmColumns() {
        return DataTable.<FirmRow>streamed()
                .text("time", row -> row.of().hour().time())
                .text("scenario", row -> row.of().scenario().name())
                .text("firm", row -> row.of().scenario().firms().get(row.firm()))
                .number("output", FirmRow::output)
                .number("share", row -> row.output() / row.of().own().quantity())
                .number("profit", row -> row.of().own().profits()[row.firm()])
                .number("rsi", row -> row.of().own().residualSupply()[row.firm()]);
    }

    private SolvedHour solve(Hour hour, RunLog log, Polynash solver) {
        Oligopoly.Market market = hour.market(options);
        Units measure = new Units(fleet.unit().map(power -> power + "h").orElse(""), "", BigFraction.ONE, "");
        boolean contracted = Numbers.signum(options.contracts) > 0;
        Map<String, Double> forward = new HashMap<>();
        List<Clearing> clearings = new ArrayList<>();
        for (MarketScenario owners : scenarios) {
            MarketScenario scenario = options.availability.isGiven() ? owners.in(hour) : owners;
            if (contracted && !clearings.isEmpty() && !clearings.get(0).isCertified()) {
                // Without the competitive outputs the contracts are unknown, and so is this game.
                clearings.add(clearings.get(0));
                continue;
            }
            RunOutcome outcome = log.solve(
                    List.of(hour.time(), scenario.name()),
                    () -> scenario.game(hour.time() + ", " + scenario.name(), measure, market, forward),
                    solver);
            if (contracted && clearings.isEmpty()) {
                outcome.equilibrium().map(scenario::outputs).ifPresent(outputs -> sellForward(outputs, forward));
            }
            clearings.add(Clearing.of(outcome, scenario, hour));
        }
        return new SolvedHour(hour, clearings);
    }

    private void sellForward(Map<String, Double> competitive, Map<String, Double> forward) {
        double share = Numbers.toDouble(options.contracts);
        competitive.forEach((id, output) -> forward.put(id, share * output));
    }

    private void record(SolvedHour solved, Consumer<HourRow> byHour, Consumer<FirmRow> byFirm) {
        Hour hour = solved.hour();
        Clearing competitive = solved.clearings().get(0);
        boolean complete = solved.clearings().stream().allMatch(Clearing::isCertified);
        for (int s = 0; s < totals.size(); s++) {
            Totals scenario = totals.get(s);
            Clearing own = solved.clearings().get(s);
            HourRow row = new HourRow(hour, scenario, own, competitive);
            byHour.accept(row);
            for (int firm = 0; firm < own.outputs().length; firm++) {
                byFirm.accept(new FirmRow(row, firm));
            }
            if (complete) {
                scenario.add(hour, own, competitive);
            }
        }
    }
}
