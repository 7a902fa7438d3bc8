package org.polynash.depot;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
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
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/**
 * The next 24 hours in quarters, under one transformer. Requests take turns, and each is saved before it is answered. One that comes
 * again finds its work done, and only saves once more, in case that failed before. Spring closes the planner when the service stops.
 */
@Component
final class DepotSchedule implements AutoCloseable {
    private static final int SLOTS = 96;
    private static final int SLOT_MINUTES = 15;
    private static final BigDecimal SLOT_HOURS = new BigDecimal("0.25");
    private static final Cost DAY = Cost.parse("0.30 + 0.001x");
    private static final Cost NIGHT = Cost.parse("0.12 + 0.001x");

    /** A reading above this share of a charger's power is a fault of the meter, or in the wrong unit. */
    private static final double PLAUSIBLE = 1.5;

    /** A plan, and the kWh that the latest tick cut from what vans will get. */
    record Tick(Result plan, Map<String, BigDecimal> cuts) {}

    /** What a van will still get in all and in each slot, and what ticks have cut from what it asked for. */
    record VanPlan(String id, BigDecimal kwh, BigDecimal shortKwh, Map<String, BigDecimal> kwhBySlot) {}

    private final BigDecimal transformerKw;
    private final StateFile file;
    private final LivePlanner planner;
    private final Map<String, BigDecimal> cuts = new TreeMap<>();
    private Map<String, BigDecimal> lastCuts = Map.of();
    private volatile boolean saved;

    DepotSchedule(
            @Value("${depot.transformer-kw}") BigDecimal transformerKw,
            @Value("${depot.start}") String start,
            StateFile file)
            throws IOException {
        this.transformerKw = transformerKw;
        this.file = file;
        StateFile.State state = file.read().orElse(null);
        if (state == null) {
            Game.Builder game = Game.builder()
                    .name("Depot")
                    .units(new Units("kWh", "kW", new BigFraction(SLOT_MINUTES, 60), "EUR"));
            for (int slot = 0; slot < SLOTS; slot++) {
                game.resource(slot(LocalDateTime.parse(start), slot));
            }
            planner = LivePlanner.start(Polynash.defaults(), game.build(), plan -> {});
        } else {
            planner = LivePlanner.start(Polynash.defaults(), state.game(), file.planOf(state), plan -> {});
            lastCuts = state.lastCuts();
            cuts.putAll(state.cuts());
        }
        save();
    }

    private Resource slot(LocalDateTime first, long offset) {
        LocalDateTime start = first.plusMinutes(offset * SLOT_MINUTES);
        return Resource.of(start.toString(), start.getHour() >= 22 || start.getHour() < 6 ? NIGHT : DAY)
                .withLimit(transformerKw.multiply(SLOT_HOURS));
    }

    Result plan() {
        return planner.plan();
    }

    Game game() {
        return (Game) plan().profile().problem();
    }

    LivePlanner.Health health() {
        return planner.health();
    }

    boolean isSaved() {
        return saved;
    }

    private LocalDateTime now() {
        return LocalDateTime.parse(game().resources().get(0).id());
    }

    private Optional<Player> find(String van) {
        return game().players().stream()
                .filter(player -> player.id().equals(van))
                .findFirst();
    }

    /** A stay counts from the present slot, so one that names another is out of date. */
    synchronized Result arrive(String van, BigDecimal kwh, BigDecimal kw, int slots, @Nullable LocalDateTime from) {
        if (slots < 1 || slots > SLOTS) {
            throw new InvalidGameException("a stay must be from 1 to " + SLOTS + " slots, not " + slots + ".");
        }
        requirePresent(from);
        List<String> stay =
                game().resources().stream().limit(slots).map(Resource::id).toList();
        Player player = Player.builder(van, kwh)
                .resources(stay)
                .cap(kw.multiply(SLOT_HOURS))
                .build();
        if (!find(van).equals(Optional.of(player))) {
            apply(GameChange.of(game -> game.withPlayer(player)));
            cuts.remove(van);
        }
        return save();
    }

    synchronized Result leave(String van) {
        if (find(van).isPresent()) {
            apply(GameChange.leave(van));
        }
        return save();
    }

    /** Closes the present slot and opens one a day later, unless the tick names a slot that is closed already. */
    synchronized Tick tick(@Nullable LocalDateTime slot, Map<String, BigDecimal> metered) {
        LocalDateTime now = now();
        if (slot != null && slot.isBefore(now) && slot.getMinute() % SLOT_MINUTES == now.getMinute() % SLOT_MINUTES) {
            return new Tick(save(), slot.plusMinutes(SLOT_MINUTES).equals(now) ? lastCuts : Map.of());
        }
        requirePresent(slot);
        metered.forEach((van, kwh) -> find(van).ifPresent(player -> requirePlausible(player, kwh)));
        Map<String, BigFraction> shortfalls = new HashMap<>();
        apply(GameChange.open(slot(now, SLOTS))
                .andThen(GameChange.closeRegardless(now.toString(), metered, shortfalls::putAll))
                .andThen(GameChange.of(DepotSchedule::withoutDeparted)));
        Map<String, BigDecimal> cut = new TreeMap<>();
        shortfalls.forEach((van, kwh) -> cut.put(van, decimal(kwh)));
        cut.values().removeIf(kwh -> kwh.signum() == 0);
        cut.forEach((van, kwh) -> cuts.merge(van, kwh, BigDecimal::add));
        lastCuts = cut;
        return new Tick(save(), cut);
    }

    synchronized VanPlan planOf(String van) {
        Player player = find(van)
                .orElseThrow(
                        () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "there is no van \"" + van + "\"."));
        Map<String, BigDecimal> loads = new LinkedHashMap<>();
        game().resourcesOf(van)
                .forEach(slot -> loads.put(slot, decimal(plan().profile().load(van, slot))));
        return new VanPlan(van, decimal(player.demand()), cuts.getOrDefault(van, BigDecimal.ZERO), loads);
    }

    private static BigDecimal decimal(BigFraction kwh) {
        return new BigDecimal(kwh.getNumerator())
                .divide(new BigDecimal(kwh.getDenominator()), 6, RoundingMode.HALF_EVEN);
    }

    private void requirePresent(@Nullable LocalDateTime slot) {
        if (slot != null && !slot.equals(now())) {
            throw new ResponseStatusException(
                    HttpStatus.CONFLICT, "the present slot is " + now() + ", not " + slot + ".");
        }
    }

    private static void requirePlausible(Player van, BigDecimal kwh) {
        double most = van.cap().orElseThrow().doubleValue();
        if (kwh.signum() < 0 || kwh.doubleValue() > PLAUSIBLE * most) {
            throw new InvalidGameException(
                    "van \"" + van.id() + "\" cannot have drawn " + kwh + " kWh, since its charger gives " + most
                            + " in a slot. Maybe correct the reading, or leave it out.");
        }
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

    private void apply(GameChange change) {
        try {
            planner.submit(change).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof InvalidGameException refusal ? refusal : failure;
        }
    }

    private Result save() {
        cuts.keySet().removeIf(van -> find(van).isEmpty());
        boolean written = false;
        try {
            file.write(plan(), lastCuts, cuts);
            written = true;
            return plan();
        } finally {
            saved = written;
        }
    }

    @Override
    public void close() {
        planner.close();
    }
}
