package org.polynash.model.internal.game;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Player;
import org.polynash.model.UnplacedDemandException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.polymatroid.Ground;

/** Shows that a player has a strategy, or names what prevents it. */
record Feasibility(IndexedGame game, Player player, Strategies strategies, BigFraction packetSize) {
    void require() {
        List<String> names = game.idsOf(player);
        BigInteger[] minimums = strategies.minimums();
        for (int slot = 0; slot < minimums.length; slot++) {
            if (minimums[slot].signum() > 0
                    && minimums[slot].compareTo(strategies.cap(slot)) > 0
                    && player.cap(names.get(slot)).isPresent()) {
                throw fault(
                        "has a minimum of " + amount(minimums[slot]) + " on " + Numbers.quote(names.get(slot))
                                + ", above its cap of " + amount(strategies.cap(slot)) + ".",
                        "minimums");
            }
        }
        BigInteger least = Numbers.sum(minimums);
        if (least.compareTo(strategies.demand()) > 0) {
            throw fault(
                    "has minimums that add up to " + amount(least) + ", above its demand of "
                            + amount(strategies.demand()) + ".",
                    "minimums");
        }
        strategies.excess(minimums).ifPresent(excess -> {
            BigInteger load =
                    excess.tight().stream().mapToObj(slot -> minimums[slot]).reduce(ZERO, BigInteger::add);
            throw fault(
                    "has minimums that put " + amount(load) + " on " + Ground.describe(names, excess.tight())
                            + ", whose rank is " + amount(load.add(excess.packets())) + ".",
                    "minimums");
        });
        BigInteger most = Numbers.sum(
                strategies.greedy(IntStream.range(0, minimums.length).toArray()));
        if (!most.equals(strategies.demand())) {
            String limit = minimums.length == 0
                    ? "it has no resources. Maybe give it one."
                    : (player.constraint().isEmpty() ? "its caps allow " : "its constraint and caps allow ")
                            + amount(most) + ". Maybe raise a cap or lower the demand.";
            throw new UnplacedDemandException(
                    fault("needs " + amount(strategies.demand()) + ", but " + limit, "demand"),
                    player.id(),
                    packetSize.multiply(strategies.demand().subtract(most)));
        }
    }

    private String amount(BigInteger packets) {
        return Numbers.brief(packetSize.multiply(packets));
    }

    private InvalidGameException fault(String predicate, String key) {
        return game.role().fault(player.id(), predicate, key);
    }
}
