package org.polynash.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polynash.model.Game;
import org.polynash.model.Result;
import org.polynash.plugin.GameChange;
import org.polynash.plugin.LivePlanner;
import org.polynash.plugin.Polynash;

/** A depot behind a transformer, whose vans come and go through the evening while the hours pass. */
public final class Replanning {
    private static final int TRANSFORMER_KW = 38;

    private Replanning() {}

    record Event(String news, GameChange change) {}

    /** The plan after an event, and why the event was refused if it was. */
    record Replan(String news, Optional<String> refusal, Result result) {}

    private static Game emptyDepot() {
        Game depot = Depot.with();
        for (String hour : Depot.HOURS) {
            depot = depot.withResource(depot.resource(hour).withLimit(TRANSFORMER_KW));
        }
        return depot;
    }

    private static List<Event> evening() {
        return List.of(
                new Event("van-1 arrives", GameChange.arrive(Depot.van("van-1", 20, 0))),
                new Event("van-2 arrives", GameChange.arrive(Depot.van("van-2", 24, 0))),
                new Event("van-2 needs 30 kWh", GameChange.demand("van-2", 30)),
                new Event("the last hour is limited to 24 kW", GameChange.limit("23:00", 24)),
                new Event("van-3 arrives too empty for the transformer", GameChange.arrive(Depot.van("van-3", 33, 1))),
                new Event("the first hour ends", GameChange.close("20:00", Map.of("van-2", 4.217))),
                new Event("the workshop runs late", GameChange.background("22:00", 18.5)),
                new Event("van-1 is called out", GameChange.leave("van-1")),
                new Event("van-4 arrives", GameChange.arrive(Depot.van("van-4", 12, 2))));
    }

    static List<Replan> run() {
        List<Replan> replans = new ArrayList<>();
        // A service would publish each plan from the listener. This program waits for each event's plan instead.
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), emptyDepot(), plan -> {})) {
            for (Event event : evening()) {
                replans.add(planner.submit(event.change())
                        .thenApply(plan -> new Replan(event.news(), Optional.empty(), plan))
                        .exceptionally(refusal -> new Replan(
                                event.news(),
                                Optional.ofNullable(refusal.getCause()).map(Throwable::getMessage),
                                planner.plan()))
                        .join());
            }
        }
        return replans;
    }

    public static void main(String[] args) {
        for (Replan replan : run()) {
            System.out.println(replan.news()
                    + replan.refusal().map(why -> ", refused: " + why).orElse(""));
            Depot.print(replan.result().profile());
            System.out.println(Depot.claim(replan.result()));
        }
    }
}
