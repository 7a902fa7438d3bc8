package org.polynash.depot;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Units;
import org.polynash.plugin.GameChange;
import org.polynash.plugin.LivePlanner;
import org.polynash.plugin.Polynash;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The next 24 hours in quarters, under one transformer. Spring closes the planner when the service stops. */
@Component
final class DepotSchedule implements AutoCloseable {
    private static final int SLOTS = 96;
    private static final int SLOT_MINUTES = 15;
    private static final BigDecimal SLOT_HOURS = new BigDecimal("0.25");
    private static final Cost DAY = Cost.parse("0.30 + 0.001x");
    private static final Cost NIGHT = Cost.parse("0.12 + 0.001x");

    private final BigDecimal transformerKw;
    private final LivePlanner planner;

    DepotSchedule(@Value("${depot.transformer-kw}") BigDecimal transformerKw, @Value("${depot.start}") String start) {
        this.transformerKw = transformerKw;
        Game.Builder game =
                Game.builder().name("Depot").units(new Units("kWh", "kW", new BigFraction(SLOT_MINUTES, 60), "EUR"));
        for (int slot = 0; slot < SLOTS; slot++) {
            game.resource(slot(LocalDateTime.parse(start), slot));
        }
        planner = LivePlanner.start(Polynash.defaults(), game.build(), plan -> {});
    }

    private Resource slot(LocalDateTime first, long offset) {
        LocalDateTime start = first.plusMinutes(offset * SLOT_MINUTES);
        return Resource.of(start.toString(), start.getHour() >= 22 || start.getHour() < 6 ? NIGHT : DAY)
                .withLimit(transformerKw.multiply(SLOT_HOURS));
    }

    Result plan() {
        return planner.plan();
    }

    /** The slots of a stay are looked up on the planner's thread, so that a tick cannot come between. */
    CompletableFuture<Result> arrive(String van, BigDecimal kwh, BigDecimal kw, int slots) {
        return planner.submit(GameChange.of(game -> {
            if (slots < 1 || slots > SLOTS) {
                throw new InvalidGameException("a stay must be from 1 to " + SLOTS + " slots, not " + slots + ".");
            }
            List<String> stay =
                    game.resources().stream().limit(slots).map(Resource::id).toList();
            return game.withPlayer(Player.builder(van, kwh)
                    .resources(stay)
                    .cap(kw.multiply(SLOT_HOURS))
                    .build());
        }));
    }

    CompletableFuture<Result> leave(String van) {
        return planner.submit(GameChange.leave(van));
    }

    /**
     * Closes the present slot and opens one a day later. A van without a meter reading drew what was planned, and one that
     * drew too little to finish in time gets what it still can.
     */
    synchronized Result tick(Map<String, BigDecimal> metered) {
        String now = ((Game) plan().profile().problem()).resources().get(0).id();
        return planner.submit(GameChange.close(now, metered)
                        .andThen(GameChange.fitDemands())
                        .andThen(GameChange.of(DepotSchedule::withoutDeparted))
                        .andThen(GameChange.open(slot(LocalDateTime.parse(now), SLOTS))))
                .join();
    }

    private static Game withoutDeparted(Game game) {
        Game rest = game;
        for (Player van : game.players()) {
            if (game.resourcesOf(van.id()).isEmpty()) {
                rest = rest.withoutPlayer(van.id());
            }
        }
        return rest;
    }

    @Override
    public void close() {
        planner.close();
    }
}
