package org.polynash.analysis.internal.charging;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.polynash.model.Result;
import org.polynash.model.internal.result.Caveats;
import org.polynash.plugin.Polynash;

/**
 * Every scenario of one site, slot by slot.
 *
 * @param statuses each scenario's word in the tables
 * @param accounts the scenarios that have a schedule: all but one without room
 * @param withoutStorage the same run if nothing could discharge, where something can
 */
record SiteRun(
        String name,
        ChargingSite site,
        SlotCalendar calendar,
        Map<Scenario, String> statuses,
        Map<Scenario, Accounts> accounts,
        Optional<SiteRun> withoutStorage) {
    /** The status of a schedule that follows a rule, and so claims no equilibrium. */
    static final String BASELINE = "baseline";

    static SiteRun of(String name, ChargingSite site, RunLog log, Polynash solver) {
        SlotCalendar calendar = new SlotCalendar(site.slots());
        Optional<SiteRun> idle = site.tables().options().storage.isPresent()
                ? Optional.of(empty(name, site, calendar, Optional.empty()))
                : Optional.empty();
        idle.ifPresent(run -> run.play(log, solver));
        SiteRun run = empty(name, site, calendar, idle);
        run.play(log, solver);
        return run;
    }

    private static SiteRun empty(
            String name, ChargingSite site, SlotCalendar calendar, Optional<SiteRun> withoutStorage) {
        return new SiteRun(
                name, site, calendar, new EnumMap<>(Scenario.class), new EnumMap<>(Scenario.class), withoutStorage);
    }

    private void play(RunLog log, Polynash solver) {
        ChargingGame games = ChargingGame.onUsedSlots(site, withoutStorage.isPresent());
        for (Scenario scenario : Scenario.of(site.tables().options())) {
            String title = "Charging at " + String.join(", ", label(scenario.toString()));
            switch (scenario) {
                case ON_ARRIVAL -> follow(scenario, site::onArrival);
                case TIMER -> follow(scenario, site::onTimer);
                case SELFISH -> solve(scenario, log, solver, () -> games.priced(title, false, false));
                case OWNERS -> solve(scenario, log, solver, () -> games.priced(title, true, false));
                case LIMITED -> solve(scenario, log, solver, () -> games.priced(title, true, true));
                case FLATTEST -> flatten(games, title, log, solver);
            }
        }
    }

    private List<String> label(String game) {
        return withoutStorage.isEmpty() && site.tables().options().storage.isPresent()
                ? List.of(name, game, "without storage")
                : List.of(name, game);
    }

    /** With losses, the valleys are filled under the least limit, and the scenario is certified only if that limit is too. */
    private void flatten(ChargingGame games, String title, RunLog log, Polynash solver) {
        Optional<RunOutcome> least = games.hasLosses()
                ? Optional.of(log.solve(
                        label("least-limit"),
                        () -> LeastLimit.program(games.flattest(title, Optional.empty())),
                        solver,
                        outcome -> outcome.status() == Status.EQUILIBRIUM
                                ? List.of()
                                : outcome.remarks().subList(0, 1)))
                : Optional.empty();
        Optional<BigFraction> limit =
                least.flatMap(RunOutcome::result).filter(Result::isEquilibrium).map(LeastLimit::of);
        solve(Scenario.FLATTEST, log, solver, () -> games.flattest(title, limit));
        if (least.isPresent() && limit.isEmpty()) {
            statuses.put(Scenario.FLATTEST, Status.NOT_EQUILIBRIUM.toString());
        }
    }

    private void follow(Scenario scenario, Function<Visit, Map<Integer, BigFraction>> rule) {
        statuses.put(scenario, BASELINE);
        accounts.put(scenario, new Accounts(site, calendar, Schedule.byRule(site, rule)));
    }

    private void solve(Scenario scenario, RunLog log, Polynash solver, Supplier<Game> game) {
        RunOutcome outcome = log.solve(label(scenario.toString()), game, solver, plain -> remarks(scenario, plain));
        statuses.put(scenario, outcome.status().toString());
        outcome.result()
                .ifPresent(result -> accounts.put(
                        scenario,
                        new Accounts(site, calendar, Schedule.of(site, result, scenario == Scenario.LIMITED))));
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
