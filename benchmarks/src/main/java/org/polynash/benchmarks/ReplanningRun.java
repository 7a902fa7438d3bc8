package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

/**
 * A process that times one arrival in a solved game. It prints the median seconds of the search from cold, of the
 * search from the old equilibrium, and of each whole re-solve: changing the game, searching and validating.
 */
final class ReplanningRun {
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 15;

    private ReplanningRun() {}

    /** Takes a game's name and size. */
    public static void main(String[] arguments) {
        Game game = (Game) Size.parse(arguments).make();
        Polynash polynash = Polynash.defaults();
        Profile settled = polynash.solve(game).profile();
        List<List<Double>> columns =
                Stream.<List<Double>>generate(ArrayList::new).limit(4).toList();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            // The newcomer is like one of the others, but its demand has a digit more, so the packet size changes.
            Player model = game.players().get(round + WARM_UP_ROUNDS);
            List<String> resources = game.resourcesOf(model.id());
            Player newcomer = Player.builder("newcomer", model.demand().add(new BigFraction(1, 1000)))
                    .resources(resources)
                    .cap(model.cap(resources.get(0)).orElseThrow())
                    .build();
            for (int warm = 0; warm < 2; warm++) {
                long start = System.nanoTime();
                Game changed = game.withPlayer(newcomer);
                Result result =
                        PolynashRun.certified(warm == 1 ? polynash.solve(changed, settled) : polynash.solve(changed));
                if (round >= 0) {
                    columns.get(2 + warm).add((System.nanoTime() - start) / 1e9);
                    columns.get(warm).add(result.run().solveTime().toNanos() / 1e9);
                }
            }
        }
        System.out.println(
                columns.stream().map(times -> "" + Stopwatch.median(times)).collect(Collectors.joining(" ")));
    }
}
