package org.polynash.benchmarks;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.plugin.Polynash;

/**
 * A process that times one arrival in a solved game. It prints the median seconds to add the player, to solve from cold,
 * to solve from the old equilibrium at a new packet size, and to do so when the packet size stays.
 */
final class ReplanningRun {
    private ReplanningRun() {}

    /** Takes a game's name and size, and the seconds to spend on timed runs. */
    public static void main(String[] arguments) {
        Game game = (Game) Size.parse(arguments).make();
        Profile settled = Polynash.defaults().solve(game).profile();
        // A newcomer like one of the others keeps the packet size; one whose demand has a digit more changes it.
        Player finer = newcomer(game, new BigFraction(1, 1000));
        Game alike = game.withPlayer(newcomer(game, BigFraction.ZERO));
        Game changed = game.withPlayer(finer);
        Runnable[] works = {
            () -> game.withPlayer(finer),
            new PolynashRun.Solve(Polynash.defaults(), alike),
            () -> resolve(changed, settled, false),
            () -> resolve(alike, settled, true)
        };
        Stopwatch.medians(1.5 * PolynashRun.WARM_UP_SECONDS, works);
        Stopwatch.report(Stopwatch.medians(Double.parseDouble(arguments[3]), works));
    }

    private static Player newcomer(Game game, BigFraction lessDemand) {
        Player model = game.players().get(0);
        return Player.builder("newcomer", model.demand().subtract(lessDemand))
                .resources(game.resourcesOf(model.id()))
                .cap(model.cap().orElseThrow())
                .build();
    }

    private static void resolve(Game game, Profile start, boolean samePacketSize) {
        Profile answer =
                PolynashRun.certified(Polynash.defaults().solve(game, start)).profile();
        if (answer.packetSize().equals(start.packetSize()) != samePacketSize) {
            throw new IllegalStateException("The arrival leads to the packet size " + answer.packetSize());
        }
    }
}
