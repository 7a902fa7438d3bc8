package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;

/** Small games of the shapes on which a numeric search tends to stall. */
final class HardGames {
    static final List<Size> KINKED = List.of(
            new Size("kinked-graphic", 60, 16), new Size("kinked-zones", 60, 16), new Size("kinked-flow", 60, 16));
    static final List<Size> WIDE =
            List.of(new Size("graphic", 10, 150), new Size("zones", 20, 100), new Size("flow", 20, 300));

    private HardGames() {}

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
