package org.polynash.analysis.internal.charging;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.GameSolver;
import org.polynash.analysis.internal.batch.Solved;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingSite;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.model.Game;

/**
 * Every scenario of one site, slot by slot.
 *
 * @param statuses each scenario's word in the tables
 * @param accounts the scenarios that have a schedule: all but one without room
 */
record SiteRun(
        String name,
        ChargingSite site,
        SlotCalendar calendar,
        Map<Scenario, String> statuses,
        Map<Scenario, Accounts> accounts) {
    /** The status of a schedule that follows a rule, and so claims no equilibrium. */
    static final String BASELINE = "baseline";

    static SiteRun of(String name, ChargingSite site, GameSolver solver) {
        SiteRun run = new SiteRun(
                name,
                site,
                new SlotCalendar(site.slots()),
                new EnumMap<>(Scenario.class),
                new EnumMap<>(Scenario.class));
        ChargingGame games = ChargingGame.onUsedSlots(site);
        for (Scenario scenario : Scenario.of(site.tables().options())) {
            String title = "Charging at " + name + ", " + scenario;
            switch (scenario) {
                case ON_ARRIVAL -> run.follow(scenario, site::onArrival);
                case TIMER -> run.follow(scenario, site::onTimer);
                case SELFISH -> run.solve(scenario, solver, () -> games.priced(title, false, false));
                case OWNERS -> run.solve(scenario, solver, () -> games.priced(title, true, false));
                case LIMITED -> run.solve(scenario, solver, () -> games.priced(title, true, true));
                case FLATTEST -> run.solve(scenario, solver, () -> games.flattest(title));
            }
        }
        return run;
    }

    private void follow(Scenario scenario, Function<Visit, Map<Integer, BigFraction>> rule) {
        statuses.put(scenario, BASELINE);
        accounts.put(scenario, new Accounts(site, calendar, Schedule.byRule(site, rule)));
    }

    private void solve(Scenario scenario, GameSolver solver, Supplier<Game> game) {
        Solved solved = solver.solve(List.of(name, scenario.toString()), game);
        if (solved.status() == Status.INFEASIBLE) {
            // The witness counts kWh in slots; the report gives the least limit in kW, but can do so only for the
            // site's own.
            solver.reword(witness -> site.tables().options().groupings.containsKey(Grouping.FEEDER)
                    ? witness
                    : List.of("no schedule keeps the limit. The least that can hold is the peak under flattest."));
        } else if (scenario == Scenario.FLATTEST) {
            // That price takers' splits are not unique is said where it matters, beside the bills.
            solver.reword(warnings -> warnings.stream()
                    .filter(warning -> !warning.startsWith("price takers"))
                    .toList());
        }
        statuses.put(scenario, solved.status().toString());
        solved.result()
                .ifPresent(result -> accounts.put(scenario, new Accounts(site, calendar, Schedule.of(site, result))));
    }
}
