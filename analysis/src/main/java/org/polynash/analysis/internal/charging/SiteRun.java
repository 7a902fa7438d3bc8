package org.polynash.analysis.internal.charging;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.RunLog;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.analysis.internal.importer.ChargingGame;
import org.polynash.analysis.internal.importer.ChargingSite;
import org.polynash.analysis.internal.importer.Grouping;
import org.polynash.analysis.internal.importer.Visit;
import org.polynash.model.Game;
import org.polynash.model.internal.result.Caveats;
import org.polynash.plugin.Polynash;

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

    static SiteRun of(String name, ChargingSite site, RunLog log, Polynash solver) {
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
                case SELFISH -> run.solve(scenario, log, solver, () -> games.priced(title, false, false));
                case OWNERS -> run.solve(scenario, log, solver, () -> games.priced(title, true, false));
                case LIMITED -> run.solve(scenario, log, solver, () -> games.priced(title, true, true));
                case FLATTEST -> run.solve(scenario, log, solver, () -> games.flattest(title));
            }
        }
        return run;
    }

    private void follow(Scenario scenario, Function<Visit, Map<Integer, BigFraction>> rule) {
        statuses.put(scenario, BASELINE);
        accounts.put(scenario, new Accounts(site, calendar, Schedule.byRule(site, rule)));
    }

    private void solve(Scenario scenario, RunLog log, Polynash solver, Supplier<Game> game) {
        RunOutcome outcome =
                log.solve(List.of(name, scenario.toString()), game, solver, plain -> remarks(scenario, plain));
        statuses.put(scenario, outcome.status().toString());
        outcome.result()
                .ifPresent(result -> accounts.put(scenario, new Accounts(site, calendar, Schedule.of(site, result))));
    }

    /** A run's remarks in the study's words. */
    private List<String> remarks(Scenario scenario, RunOutcome outcome) {
        if (outcome.status() == Status.INFEASIBLE
                && !site.tables().options().groupings.containsKey(Grouping.FEEDER)) {
            // The solver's witness counts kWh in slots. Without feeders, the report has the least limit in kW.
            return List.of("no schedule keeps the limit. The least that can hold is the peak under flattest.");
        }
        // Under flattest all cars are price takers, and the report says beside the bills that their splits may vary.
        return outcome.remarks().stream()
                .filter(remark -> scenario != Scenario.FLATTEST || !remark.equals(Caveats.PRICE_TAKERS))
                .toList();
    }
}
