package org.polynash.model.testing;

import static org.polynash.model.testing.RandomConstraint.half;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;

/**
 * Small seeded problems, all feasible, whose demands, caps, minimums, ranks and capacities are multiples of 1/2. They
 * are full of what trips a solver: ties, constant and negative costs, and demands that are zero or fill all the room.
 * Without a size there are 2 to 8 players on 2 to 6 resources.
 */
public final class RandomGames {
    private RandomGames() {}

    /** A game beside twice the rank function of each player that has a constraint, for brute force. */
    public record Ranked(Game game, Map<String, ToIntFunction<Set<String>>> halves) {}

    /** A game with caps and minimums, and every rational cost. */
    public static Game capped(long seed) {
        return capped(seed, players(seed), resources(seed));
    }

    public static Game capped(long seed, int players, int resources) {
        return game(seed, players, resources, false).game();
    }

    /** As {@link #capped}, but most players have a constraint too, of any kind. */
    public static Game mixed(long seed) {
        return mixed(seed, players(seed), resources(seed));
    }

    public static Game mixed(long seed, int players, int resources) {
        return ranked(seed, players, resources).game();
    }

    /** The game of {@link #mixed}, with its ranks. */
    public static Ranked ranked(long seed, int players, int resources) {
        return game(seed, players, resources, true);
    }

    /** An oligopoly with own prices, market subsets, fixed costs, capacities, caps and plants. */
    public static Oligopoly markets(long seed) {
        return markets(seed, players(seed), resources(seed));
    }

    public static Oligopoly markets(long seed, int firms, int markets) {
        Random random = random(seed);
        Oligopoly.Builder oligopoly = Oligopoly.builder().name("markets " + seed);
        List<String> ids = ids("m", markets);
        ids.forEach(id -> oligopoly.market(id, price(random)));
        ids("f", firms).forEach(id -> oligopoly.firm(firm(id, ids, random)));
        return oligopoly.build();
    }

    /** A generator whose first numbers differ between neighbouring seeds, as those of a plain one do not. */
    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    private static int players(long seed) {
        return random(~seed).nextInt(2, 9);
    }

    private static int resources(long seed) {
        return random(~seed * 31).nextInt(2, 7);
    }

    private static List<String> ids(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(j -> prefix + j).toList();
    }

    private static Ranked game(long seed, int players, int resources, boolean constrained) {
        Random random = random(seed);
        Game.Builder game = Game.builder().name((constrained ? "mixed " : "capped ") + seed);
        List<String> ids = ids("r", resources);
        Cost cost = cost(random);
        for (String id : ids) {
            cost = random.nextInt(4) == 0 ? cost : cost(random);
            int background = random.nextInt(3) == 0 ? random.nextInt(6) : 0;
            game.resource(Resource.of(id, cost).withBackground(half(background)));
        }
        Map<String, ToIntFunction<Set<String>>> ranks = new HashMap<>();
        RandomConstraint.Kind[] kinds = RandomConstraint.Kind.values();
        for (String id : ids("p", players)) {
            List<String> own = subset(ids, random);
            RandomConstraint limit = constrained && random.nextInt(6) > 0
                    ? RandomConstraint.of(kinds[random.nextInt(kinds.length)], own, random)
                    : null;
            Player.Builder player = Player.builder(id, 0).resources(own);
            if (limit != null) {
                player.constraint(limit.constraint());
                ranks.put(id, limit.halves());
            }
            fitAround(point(own, limit, random), player, random);
            if (random.nextInt(3) == 0) {
                subset(own, random).forEach(resource -> player.cost(resource, cost(random)));
            }
            game.player(player.build());
        }
        return new Ranked(game.build(), ranks);
    }

    /** All of the ids in their order, or some of them in any order. */
    private static List<String> subset(List<String> ids, Random random) {
        if (random.nextBoolean()) {
            return ids;
        }
        List<String> shuffled = new ArrayList<>(ids);
        Collections.shuffle(shuffled, random);
        return List.copyOf(shuffled.subList(0, 1 + random.nextInt(ids.size())));
    }

    /** A point of the polymatroid in halves: zero, a vertex, or something below a vertex. */
    private static Map<String, Integer> point(List<String> own, @Nullable RandomConstraint limit, Random random) {
        List<String> order = new ArrayList<>(own);
        Collections.shuffle(order, random);
        int style = random.nextInt(12);
        Map<String, Integer> point = new LinkedHashMap<>();
        int before = 0;
        for (String resource : order) {
            point.put(resource, 0);
            int rank =
                    limit == null ? RandomConstraint.UNLIMITED : limit.halves().applyAsInt(point.keySet());
            int most = rank >= RandomConstraint.UNLIMITED ? random.nextInt(7) : rank - before;
            point.put(resource, style == 0 ? 0 : style < 5 ? most : Math.min(most, random.nextInt(1, 6)));
            // Past an unlimited resource the prefix ranks say nothing, so it leaves the prefix.
            if (limit != null && rank >= RandomConstraint.UNLIMITED) {
                point.remove(resource);
            } else {
                before = rank;
            }
        }
        own.forEach(resource -> point.computeIfAbsent(resource, unlimited -> style == 0 ? 0 : random.nextInt(7)));
        return point;
    }

    /** A demand, caps and minimums under which the point is a strategy. */
    private static void fitAround(Map<String, Integer> point, Player.Builder player, Random random) {
        player.demand(half(point.values().stream().mapToInt(Integer::intValue).sum()));
        int caps = random.nextInt(12);
        boolean minimums = random.nextInt(3) == 0;
        if (caps == 1 || caps == 2) {
            player.cap(half(Collections.max(point.values())));
        }
        point.forEach((resource, halves) -> {
            if (caps == 0 || (caps > 6 && random.nextBoolean())) {
                player.cap(resource, half(halves + (caps == 0 ? 0 : random.nextInt(4))));
            }
            if (minimums && random.nextBoolean()) {
                player.minimum(resource, half(random.nextInt(halves + 1)));
            }
        });
    }

    /** A rational cost that is non-decreasing and convex on all loads from zero. */
    private static Cost cost(Random random) {
        int constant = random.nextInt(-3, 6);
        BigFraction factor = new BigFraction(random.nextInt(1, 5), random.nextInt(1, 4));
        return switch (random.nextInt(9)) {
            case 0 -> Cost.polynomial(constant);
            case 1, 2 -> Cost.polynomial(constant, factor);
            case 3 -> Cost.polynomial(constant, random.nextInt(3), factor.divide(4));
            case 4 -> Cost.parse("x + (x - " + random.nextInt(3) + ")^4 / 32 + " + constant);
            case 5 -> Cost.bpr(factor, random.nextInt(2, 8), 0.15, random.nextInt(1, 5));
            case 6 -> Cost.mm1(random.nextInt(3, 30), random.nextBoolean() ? 0.9 : 0.5);
            case 7 ->
                Cost.spline(constant, List.of(0, 1, 2.5, 6), List.of(0, 0, factor, factor.add(random.nextInt(3))));
            default -> Cost.power(constant, factor.divide(8), random.nextInt(1, 4));
        };
    }

    private static Cost price(Random random) {
        int highest = random.nextInt(3, 13);
        return switch (random.nextInt(6)) {
            case 0 -> Cost.polynomial(half(highest));
            case 1 -> Cost.polynomial(highest, -random.nextInt(2), -0.25);
            case 2 -> Cost.polynomial(highest, -1, 0, -0.125);
            default -> Cost.polynomial(highest, half(-random.nextInt(2, 6)));
        };
    }

    private static Firm firm(String id, List<String> markets, Random random) {
        List<String> own = subset(markets, random);
        Firm.Builder firm = Firm.builder(id).markets(own);
        if (random.nextInt(4) == 0) {
            subset(own, random).forEach(market -> firm.price(market, price(random)));
        }
        if (random.nextInt(4) == 0) {
            subset(own, random).forEach(market -> firm.cap(market, half(random.nextInt(7))));
        }
        int style = random.nextInt(4);
        if (style == 0) {
            ids("plant", random.nextInt(1, 4))
                    .forEach(plant -> firm.plant(plant, production(random, 0), half(random.nextInt(9))));
        } else if (style == 1) {
            firm.cost(production(random, 0)).capacity(half(random.nextInt(13)));
        } else {
            firm.cost(production(random, 1));
        }
        return firm.build();
    }

    /** Without a capacity the square must be there, or a constant price would leave profit unbounded. */
    private static Cost production(Random random, int leastSquare) {
        return Cost.polynomial(random.nextInt(2), random.nextInt(5), half(random.nextInt(leastSquare, 3)));
    }
}
