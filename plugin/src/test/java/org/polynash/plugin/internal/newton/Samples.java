package org.polynash.plugin.internal.newton;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Problem;
import org.polynash.model.Resource;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Starts;

/** Seeded games of the shapes that the numeric search treats in different ways. */
final class Samples {
    static final BigFraction FINE = new BigFraction(1, 1_000_000_000_000_000_000L);

    private Samples() {}

    static Packets greedy(Problem problem, BigFraction packetSize) {
        Lattice lattice = Lattice.of(problem, packetSize);
        return new Packets(lattice, Starts.greedy(lattice));
    }

    static Game.Builder game(int resources, IntFunction<Cost> cost, int players, IntFunction<Player.Builder> player) {
        Game.Builder game = Game.builder();
        IntStream.range(0, resources).forEach(e -> game.resource("r" + e, cost.apply(e)));
        IntStream.range(0, players).forEach(i -> game.player(player.apply(i).build()));
        return game;
    }

    static Cost line(int resource) {
        return Cost.polynomial(1 + resource * 7 % 10, (1 + resource * 3 % 8) / 8.0);
    }

    /** A vehicle that needs 2 in each slot of its window on average, and can take 5. */
    static Player.Builder vehicle(Random random, int number, int first, int longest) {
        List<String> window = IntStream.range(first, first + 2 + random.nextInt(longest - 1))
                .mapToObj(e -> "r" + e)
                .toList();
        return Player.builder("p" + number, window.size() * (100 + random.nextInt(101)) / 100.0)
                .resources(window)
                .cap(5);
    }

    static Game charging(int vehicles) {
        Random random = new Random(1);
        return game(24, Samples::line, vehicles, i -> vehicle(random, i, random.nextInt(12), 12))
                .build();
    }

    /** Garages of ten, each with a limit in every slot; a limit on the first slots; and two aggregators. */
    static Game feeders(int garages) {
        Random random = new Random(1);
        Game.Builder game = game(12, Samples::line, 10 * garages, i -> {
            Player.Builder vehicle = vehicle(random, i, random.nextInt(4), 9);
            return i % 3 == 0 ? vehicle : vehicle.owner("o" + i % 3);
        });
        for (int g = 0; g < garages; g++) {
            List<String> members =
                    IntStream.range(10 * g, 10 * g + 10).mapToObj(i -> "p" + i).toList();
            game.limit(Limit.builder("g" + g).players(members).each().cap(20).build());
        }
        return game.build().withResource(Resource.of("r3", line(3)).withLimit(19 * garages));
    }

    /** A few price takers at a time, along many slots. */
    static Game timeLine(int slots) {
        Random random = new Random(1);
        return game(
                        slots,
                        e -> Cost.polynomial(0, 4),
                        (slots - 30) / 4,
                        i -> vehicle(random, i, 4 * i, 30).conduct(0))
                .build();
    }
}
