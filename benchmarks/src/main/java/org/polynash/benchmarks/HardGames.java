package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.plugin.Polynash;

/** Small games of the shapes on which a numeric search tends to stall. */
final class HardGames {
    static final List<Size> KINKED = List.of(
            new Size("kinked-graphic", 60, 16), new Size("kinked-zones", 60, 16), new Size("kinked-flow", 60, 16));
    static final List<Size> WIDE =
            List.of(new Size("graphic", 10, 150), new Size("zones", 20, 100), new Size("flow", 20, 300));

    static final Size COMBINED = new Size("combined", 150, 24);

    private HardGames() {}

    /**
     * Kinked costs, owners, conduct, and crossing limits with weights of both signs. The limits leave a hundredth of room around
     * the equilibrium of the plain game, so that they can all hold.
     */
    static Game combined(Game plain, Random random) {
        Profile planted = Polynash.defaults().solve(plain).profile();
        Game game = kinked(plain, false, random);
        for (Player player : plain.players()) {
            int owner = random.nextInt(12);
            Player.Builder changed = player.toBuilder().conduct(owner % 3 / 2.0);
            game = game.withPlayer(
                    (owner < 6 && player.costs().isEmpty() ? changed.owner("o" + owner) : changed).build());
        }
        for (int j = 0; j < plain.resources().size() / 2; j++) {
            Map<String, Integer> players = weights(plain.players().stream().map(Player::id), random);
            Map<String, Integer> resources = weights(plain.resources().stream().map(Resource::id), random);
            double cap = 0;
            for (Map.Entry<String, Integer> player : players.entrySet()) {
                for (Map.Entry<String, Integer> resource : resources.entrySet()) {
                    double term = player.getValue()
                            * resource.getValue()
                            * planted.load(player.getKey(), resource.getKey()).doubleValue();
                    cap += term + Math.abs(term) / 100;
                }
            }
            game = game.withLimit(Limit.builder("w" + j)
                    .players(players)
                    .resources(resources)
                    .cap(Math.ceil(cap))
                    .build());
        }
        return game;
    }

    private static Map<String, Integer> weights(Stream<String> ids, Random random) {
        Map<String, Integer> weights = new LinkedHashMap<>();
        ids.filter(id -> weights.isEmpty() || random.nextBoolean())
                .forEachOrdered(id -> weights.put(id, List.of(-1, 1, 2).get(random.nextInt(3))));
        return weights;
    }

    /** The players of a game on costs that are flat up to about the mean load, and steep from there. */
    static Game kinked(Game plain, boolean ownCosts, Random random) {
        double demand = plain.players().stream()
                .mapToDouble(player -> player.demand().doubleValue())
                .sum();
        double meanLoad = demand / plain.resources().size();
        Game.Builder game = Game.builder();
        plain.resources().forEach(resource -> game.resource(resource.id(), kink(meanLoad, random)));
        for (Player player : plain.players()) {
            Player.Builder kinked = player.toBuilder();
            if (ownCosts) {
                plain.resources().forEach(resource -> kinked.cost(resource.id(), kink(meanLoad, random)));
            }
            game.player(kinked.build());
        }
        return game.build();
    }

    private static Cost kink(double meanLoad, Random random) {
        BigFraction load = new BigFraction(Math.round(meanLoad * (0.5 + random.nextDouble())));
        return Cost.spline(
                1 + random.nextInt(3),
                List.of(0, load, load.add(new BigFraction(1, 100))),
                List.of(0, 0, 10 + random.nextInt(990)));
    }

    /** Aggregators over quarter hours. Each is a flow from one source, through its cars, to the slots of their stays. */
    static Game fleets(List<String> slots, int aggregators, Random random) {
        Game.Builder game = Game.builder();
        slots.forEach(slot -> game.resource(slot, Cost.polynomial(0.1, 0.0004)));
        for (int i = 0; i < aggregators; i++) {
            List<Constraint.Arc> arcs = new ArrayList<>();
            TreeSet<Integer> used = new TreeSet<>();
            BigFraction demand = BigFraction.ZERO;
            for (int car = 0; car < slots.size() / 20; car++) {
                int stay = 4 + random.nextInt(88);
                int arrival = random.nextInt(slots.size() - stay);
                BigFraction energy = new BigFraction(100 + random.nextInt(Math.min(2500, 150 * stay)), 100);
                arcs.add(new Constraint.Arc("source", "car" + car, energy));
                for (int slot = arrival; slot < arrival + stay; slot++) {
                    arcs.add(new Constraint.Arc("car" + car, slots.get(slot), 1.85));
                    used.add(slot);
                }
                demand = demand.add(energy);
            }
            game.player(Player.builder("fleet" + i, demand)
                    .resources(used.stream().map(slots::get).toList())
                    .constraint(Constraint.flow("source", arcs))
                    .build());
        }
        return game.build();
    }

    /** Huge demands and a cost of the highest degree, so that k_ε is too small for a double. */
    static Game tinyPackets(int players) {
        Game.Builder game = Game.builder().resource("steep", Cost.parse("x^32")).resource("mild", Cost.parse("2 + x"));
        IntStream.range(0, players).forEach(i -> game.player("p" + i, (i + 1) * 1_000_000_000_000L));
        return game.build();
    }

    /** Exponential costs, which are astronomical if everyone takes the same server. */
    static Game steepServers(List<String> servers, int players, Random random) {
        Game.Builder game = Game.builder();
        servers.forEach(server -> game.resource(server, Cost.exponential(0, 1 + random.nextInt(5), 0.1)));
        IntStream.range(0, players).forEach(i -> game.player("p" + i, 5 + random.nextInt(7)));
        return game.build();
    }
}
