package org.polynash.analysis.internal.generate;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Game;
import org.polynash.model.Limit;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.internal.number.Ratio;

/**
 * Puts vehicles behind a transformer, in garages. Each limit is just above the peak that its vehicles make if they all
 * spread their demand evenly over their windows, so there is room, and little of it.
 */
final class Feeders {
    private static final int GARAGE = 20;
    private static final int THOUSANDTHS = 1000;

    private Feeders() {}

    /** The game, with every limit a multiple of the step. */
    static Game.Builder game(List<Resource> slots, List<Player> vehicles, BigFraction step) {
        Game.Builder game = Game.builder();
        BigFraction transformer = aboveEvenPeak(vehicles, step);
        slots.forEach(slot -> game.resource(slot.withLimit(transformer)));
        vehicles.forEach(game::player);
        for (int first = 0; first < vehicles.size(); first += GARAGE) {
            List<Player> garage = vehicles.subList(first, Math.min(first + GARAGE, vehicles.size()));
            game.limit(Limit.builder("g" + first / GARAGE)
                    .players(garage.stream().map(Player::id).toList())
                    .each()
                    .cap(aboveEvenPeak(garage, step))
                    .build());
        }
        return game;
    }

    private static BigFraction aboveEvenPeak(List<Player> vehicles, BigFraction step) {
        Map<String, BigInteger> loads = new HashMap<>();
        for (Player vehicle : vehicles) {
            List<String> window = vehicle.resources().orElseThrow();
            // Rounded up, since the exact shares of many windows have no short common denominator.
            BigInteger share = Ratio.of(vehicle.demand().multiply(THOUSANDTHS).divide(window.size()))
                    .ceiling();
            window.forEach(slot -> loads.merge(slot, share, BigInteger::add));
        }
        BigFraction peak =
                new BigFraction(loads.values().stream().reduce(BigInteger.ZERO, BigInteger::max)).divide(THOUSANDTHS);
        return step.multiply(Ratio.of(peak.divide(step)).floor().add(BigInteger.ONE));
    }
}
