package org.polynash.analysis.internal.generate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.generate.Sink.FirmDraft;
import org.polynash.analysis.internal.generate.Sink.PlantDraft;
import org.polynash.analysis.internal.generate.Sink.PlayerDraft;

/** The one description of each family. The order of the draws is part of what a seed means. */
final class Recipes {
    private static final BigFraction NONE = BigFraction.ZERO;

    private final int players;
    private final int resources;
    private final Dice dice;
    private final Sink sink;

    Recipes(int players, int resources, long seed, Sink sink) {
        this.players = players;
        this.resources = resources;
        this.dice = new Dice(seed);
        this.sink = sink;
    }

    void charging() {
        vehicles(pricedSlots(slot -> false));
    }

    void flat() {
        vehicles(pricedSlots(slot -> slot % 3 == 0));
    }

    void identical() {
        pricedSlots(slot -> false);
        BigFraction power = power();
        BigFraction energy = energy(power, resources);
        for (int i = 0; i < players; i++) {
            sink.player(PlayerDraft.of("v" + i, energy, null, power));
        }
    }

    void quartic() {
        List<String> slots = ids("t");
        slots.forEach(slot -> sink.resource(slot, null, NONE));
        for (int i = 0; i < players; i++) {
            List<String> window = window(slots);
            PlayerDraft vehicle = vehicle(i, window);
            Map<String, Formula> costs = new LinkedHashMap<>();
            for (String slot : window) {
                costs.put(
                        slot,
                        new Formula.Road(dice.fraction(100, 1000, 100), 2L * players, dice.fraction(10, 100, 100)));
            }
            sink.player(vehicle.withCosts(costs));
        }
    }

    void queues() {
        long totalRate = 0;
        for (String server : ids("s")) {
            int rate = dice.oneOf(List.of(10, 20, 50, 100));
            totalRate += rate;
            sink.resource(server, new Formula.Server(rate, new BigFraction(99, 100)), NONE);
        }
        // Three decimals, and more where so many tenants share the servers that demands would round to nothing.
        long denominator = 1000;
        while (totalRate * denominator < 10L * players) {
            denominator *= 10;
        }
        BigFraction evenShare = new BigFraction(totalRate).divide(players);
        for (int i = 0; i < players; i++) {
            sink.player(PlayerDraft.of("u" + i, dice.share(10, 110, evenShare, denominator), null, null));
        }
    }

    void markets() {
        List<String> markets = ids("m");
        markets.forEach(market -> sink.market(market, price()));
        for (int i = 0; i < players; i++) {
            sink.firm(firm("f" + i, dice.some(markets, 1)));
        }
    }

    void capped() {
        List<String> all = ids("r");
        for (String id : all) {
            sink.resource(id, anyCost(), new BigFraction(dice.oneOf(List.of(0, 0, 2, 5)), 2));
        }
        for (int i = 0; i < players; i++) {
            sink.player(cappedPlayer("p" + i, dice.some(all, Math.min(2, resources))));
        }
    }

    private List<String> ids(String prefix) {
        return IntStream.range(0, resources).mapToObj(e -> prefix + e).toList();
    }

    private List<String> pricedSlots(IntPredicate constant) {
        List<String> slots = ids("t");
        for (int e = 0; e < resources; e++) {
            BigFraction base = dice.fraction(100, 1000, 100);
            BigFraction slope = dice.fraction(10, 100, 100);
            sink.resource(slots.get(e), Formula.polynomial(base, constant.test(e) ? NONE : slope), NONE);
        }
        return slots;
    }

    private void vehicles(List<String> slots) {
        for (int i = 0; i < players; i++) {
            sink.player(vehicle(i, window(slots)));
        }
    }

    private List<String> window(List<String> slots) {
        int length = dice.between(Math.max(1, resources / 6), resources);
        int start = dice.between(0, resources - length);
        return slots.subList(start, start + length);
    }

    private PlayerDraft vehicle(int index, List<String> window) {
        BigFraction power = power();
        return PlayerDraft.of("v" + index, energy(power, window.size()), window, power);
    }

    private BigFraction power() {
        return dice.fraction(30, 110, 10);
    }

    private BigFraction energy(BigFraction power, int slots) {
        return dice.share(20, 80, power.multiply(slots), 100);
    }

    private Formula price() {
        return Formula.polynomial(
                dice.between(20, 120),
                dice.fraction(10, 200, 100).negate(),
                new BigFraction(-dice.oneOf(List.of(0, 1, 20)), 1000));
    }

    private Formula productionCost(List<Integer> curvaturesInHundredths) {
        return Formula.polynomial(0, dice.between(0, 30), new BigFraction(dice.oneOf(curvaturesInHundredths), 100));
    }

    private FirmDraft firm(String id, List<String> markets) {
        Formula cost = productionCost(List.of(0, 5, 50));
        List<PlantDraft> plants = dice.chance(30)
                ? List.of(
                        new PlantDraft(id + "-0", cost, dice.fraction(1, 20, 1)),
                        new PlantDraft(id + "-1", productionCost(List.of(0, 20)), dice.fraction(1, 20, 1)))
                : List.of();
        return new FirmDraft(
                id,
                markets,
                plants.isEmpty() ? cost : null,
                plants.isEmpty() && dice.chance(40) ? dice.fraction(1, 30, 1) : null,
                plants,
                dice.chance(30) ? Map.of(markets.get(0), price()) : Map.of(),
                dice.chance(30) ? Map.of(markets.get(markets.size() - 1), dice.fraction(0, 10, 1)) : Map.of());
    }

    private Formula anyCost() {
        return switch (dice.between(1, 7)) {
            case 1 -> Formula.polynomial(dice.between(0, 9));
            case 2 -> Formula.polynomial(dice.between(0, 4), dice.between(1, 3));
            case 3 -> Formula.polynomial(0, 0, dice.between(1, 2));
            case 4 -> Formula.polynomial(dice.between(0, 3), 0, 0, 0, new BigFraction(1, 100));
            case 5 -> Formula.polynomial(-2, dice.fraction(1, 5, 3));
            case 6 -> new Formula.Road(dice.fraction(1, 5, 1), dice.between(2, 9), new BigFraction(15, 100));
            default -> new Formula.Server(dice.between(8, 40), new BigFraction(9, 10));
        };
    }

    /** Amounts are halves. A demand is at most 8, and now and then all that the caps allow. */
    private PlayerDraft cappedPlayer(String id, List<String> own) {
        Map<String, Formula> costs = new LinkedHashMap<>();
        Map<String, BigFraction> caps = new LinkedHashMap<>();
        boolean hasCaps = dice.chance(40);
        int room = 0;
        for (String resource : own) {
            if (dice.chance(50)) {
                costs.put(resource, anyCost());
            }
            int halves = 16;
            if (hasCaps && dice.chance(60)) {
                halves = dice.between(1, 6);
                caps.put(resource, new BigFraction(halves, 2));
            }
            room = Math.min(16, room + halves);
        }
        int demand = dice.chance(15) ? room : dice.between(0, room);
        Map<String, BigFraction> minimums =
                dice.chance(20) && demand > 0 ? Map.of(own.get(0), BigFraction.ONE_HALF) : Map.of();
        return new PlayerDraft(id, new BigFraction(demand, 2), own, null, caps, minimums, costs);
    }
}
