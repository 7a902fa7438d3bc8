package org.polynash.analysis.internal.generate;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** The one description of each family. The order of the draws is part of what a seed means. */
final class Recipes {
    private static final BigFraction TENTH = new BigFraction(1, 10);

    private final int players;
    private final int resources;
    private final Dice dice;
    private final Optional<BigFraction> grid;
    private final BigFraction conduct;
    private final Function<Object, Object> pool;

    /**
     * Starts the draws of one game.
     *
     * @param pool gives an equal object for each number, cost and list of ids, so that a game in memory holds it once
     */
    Recipes(Instance instance, Function<Object, Object> pool) {
        this.players = instance.players();
        this.resources = instance.resources();
        this.dice = new Dice(instance.seed());
        this.grid = instance.grid();
        this.conduct = instance.conduct();
        this.pool = pool;
    }

    LazyGame charging() {
        return vehiclesAt(slot -> false);
    }

    LazyGame flat() {
        return vehiclesAt(slot -> slot % 3 == 0);
    }

    LazyGame owners() {
        List<String> slots = ids("t");
        return new LazyGame.OfGame(pricedSlots(slot -> false), () -> ownedVehicles(slots));
    }

    LazyGame feeders() {
        List<Resource> slots = pricedSlots(slot -> false).toList();
        return new LazyGame.Whole(Feeders.game(slots, ownedVehicles(ids("t")).toList(), grid.orElse(TENTH)));
    }

    LazyGame identical() {
        return new LazyGame.OfGame(pricedSlots(slot -> false), () -> {
            BigFraction power = power();
            BigFraction energy = energy(power, resources);
            return each("v", id -> player(id, energy).cap(power).build());
        });
    }

    LazyGame quartic() {
        List<String> slots = ids("t");
        return new LazyGame.OfGame(
                slots.stream().map(Resource::of),
                () -> each("v", id -> {
                    List<String> window = window(slots);
                    Player.Builder vehicle = vehicle(id, window);
                    for (String slot : window) {
                        vehicle.cost(
                                slot,
                                shared(Cost.bpr(
                                        dice.fraction(100, 1000, 100), 2L * players, dice.fraction(10, 100, 100), 4)));
                    }
                    return vehicle.build();
                }));
    }

    LazyGame queues() {
        int[] rates = IntStream.range(0, resources)
                .map(e -> dice.oneOf(List.of(10, 20, 50, 100)))
                .toArray();
        long totalRate = IntStream.of(rates).sum();
        // Three decimals, and more where so many tenants share the servers that demands would round to nothing.
        long denominator = LongStream.iterate(1000, tried -> 10 * tried)
                .filter(tried -> totalRate * tried >= 10L * players)
                .findFirst()
                .orElseThrow();
        BigFraction evenShare = new BigFraction(totalRate).divide(players);
        return new LazyGame.OfGame(
                IntStream.range(0, resources)
                        .mapToObj(e -> Resource.of("s" + e, shared(Cost.mm1(rates[e], new BigFraction(99, 100))))),
                () -> each(
                        "u",
                        id -> player(id, amount(dice.share(10, 110, evenShare, denominator)))
                                .build()));
    }

    LazyGame markets() {
        List<String> markets = ids("m");
        return new LazyGame.OfOligopoly(
                markets.stream().map(id -> new Oligopoly.Market(id, Optional.of(price()))),
                each("f", id -> firm(id, dice.some(markets, 1))));
    }

    LazyGame capped() {
        List<String> all = ids("r");
        return new LazyGame.OfGame(
                all.stream()
                        .map(id -> Resource.of(id, anyCost())
                                .withBackground(new BigFraction(dice.oneOf(List.of(0, 0, 2, 5)), 2))),
                () -> each("p", id -> cappedPlayer(id, dice.some(all, Math.min(2, resources)))));
    }

    @SuppressWarnings("unchecked") // The pool gives an equal object.
    private <T> T shared(T value) {
        return (T) pool.apply(value);
    }

    /** The nearest multiple of the grid, but no less than one step unless it is zero. Rounding so keeps every order. */
    private BigFraction amount(BigFraction drawn) {
        return shared(grid.filter(step -> Numbers.signum(drawn) > 0)
                .map(step -> step.multiply(Ratio.of(drawn.divide(step).add(BigFraction.ONE_HALF))
                        .floor()
                        .max(BigInteger.ONE)))
                .orElse(drawn));
    }

    private BigFraction amount(int low, int high) {
        return amount(new BigFraction(dice.between(low, high)));
    }

    private Player.Builder player(String id, BigFraction demand) {
        Player.Builder player = Player.builder(id, demand);
        return conduct.equals(BigFraction.ONE) ? player : player.conduct(conduct);
    }

    private Stream<Player> ownedVehicles(List<String> slots) {
        return each("v", id -> {
            Player.Builder vehicle = vehicle(id, window(slots));
            return (dice.chance(50) ? vehicle.owner(dice.oneOf(List.of("A", "B", "C"))) : vehicle).build();
        });
    }

    private List<String> ids(String prefix) {
        return IntStream.range(0, resources).mapToObj(e -> prefix + e).toList();
    }

    private <T> Stream<T> each(String prefix, Function<String, T> player) {
        return IntStream.range(0, players).mapToObj(i -> player.apply(prefix + i));
    }

    private Stream<Resource> pricedSlots(IntPredicate constant) {
        return IntStream.range(0, resources).mapToObj(e -> {
            BigFraction base = dice.fraction(100, 1000, 100);
            BigFraction slope = dice.fraction(10, 100, 100);
            return Resource.of("t" + e, shared(Cost.polynomial(base, constant.test(e) ? BigFraction.ZERO : slope)));
        });
    }

    private LazyGame vehiclesAt(IntPredicate constantPrice) {
        List<String> slots = ids("t");
        return new LazyGame.OfGame(
                pricedSlots(constantPrice),
                () -> each("v", id -> vehicle(id, window(slots)).build()));
    }

    private List<String> window(List<String> slots) {
        int length = dice.between(Math.max(1, resources / 6), resources);
        int start = dice.between(0, resources - length);
        return shared(List.copyOf(slots.subList(start, start + length)));
    }

    private Player.Builder vehicle(String id, List<String> window) {
        BigFraction power = power();
        return player(id, energy(power, window.size())).resources(window).cap(power);
    }

    private BigFraction power() {
        return amount(dice.fraction(30, 110, 10));
    }

    private BigFraction energy(BigFraction power, int slots) {
        return amount(dice.share(20, 80, power.multiply(slots), 100));
    }

    private Cost price() {
        return shared(Cost.polynomial(
                dice.between(20, 120),
                dice.fraction(10, 200, 100).negate(),
                new BigFraction(-dice.oneOf(List.of(0, 1, 20)), 1000)));
    }

    private Cost productionCost(List<Integer> curvaturesInHundredths) {
        return shared(
                Cost.polynomial(0, dice.between(0, 30), new BigFraction(dice.oneOf(curvaturesInHundredths), 100)));
    }

    private Firm firm(String id, List<String> markets) {
        Firm.Builder firm = Firm.builder(id).markets(markets);
        if (!conduct.equals(BigFraction.ONE)) {
            firm.conduct(conduct);
        }
        Cost cost = productionCost(List.of(0, 5, 50));
        if (dice.chance(30)) {
            firm.plant(id + "-0", cost, amount(1, 20)).plant(id + "-1", productionCost(List.of(0, 20)), amount(1, 20));
        } else if (dice.chance(40)) {
            firm.cost(cost).capacity(amount(1, 30));
        } else {
            firm.cost(cost);
        }
        if (dice.chance(30)) {
            firm.price(markets.get(0), price());
        }
        if (dice.chance(30)) {
            firm.cap(markets.get(markets.size() - 1), amount(0, 10));
        }
        return firm.build();
    }

    private Cost anyCost() {
        return shared(
                switch (dice.between(1, 7)) {
                    case 1 -> Cost.polynomial(dice.between(0, 9));
                    case 2 -> Cost.polynomial(dice.between(0, 4), dice.between(1, 3));
                    case 3 -> Cost.polynomial(0, 0, dice.between(1, 2));
                    case 4 -> Cost.polynomial(dice.between(0, 3), 0, 0, 0, new BigFraction(1, 100));
                    case 5 -> Cost.polynomial(-2, dice.fraction(1, 5, 3));
                    case 6 -> Cost.bpr(dice.between(1, 5), dice.between(2, 9), new BigFraction(15, 100), 4);
                    default -> Cost.mm1(dice.between(8, 40), new BigFraction(9, 10));
                });
    }

    /** Amounts are halves. A demand is at most 8, and now and then all that the caps allow. */
    private Player cappedPlayer(String id, List<String> own) {
        Player.Builder player = player(id, BigFraction.ZERO).resources(own);
        boolean hasCaps = dice.chance(40);
        int room = 0;
        BigFraction roundedRoom = BigFraction.ZERO;
        for (String resource : own) {
            if (dice.chance(50)) {
                player.cost(resource, anyCost());
            }
            int halves = 16;
            if (hasCaps && dice.chance(60)) {
                halves = dice.between(1, 6);
                player.cap(resource, amount(new BigFraction(halves, 2)));
            }
            room = Math.min(16, room + halves);
            roundedRoom = roundedRoom.add(amount(new BigFraction(halves, 2)));
        }
        int demand = dice.chance(15) ? room : dice.between(0, room);
        if (dice.chance(20) && demand > 0) {
            player.minimum(own.get(0), amount(BigFraction.ONE_HALF));
        }
        return player.demand(Collections.min(List.of(amount(new BigFraction(demand, 2)), shared(roundedRoom))))
                .build();
    }
}
