package org.polynash.reference;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.model.internal.result.Findings;

/**
 * Decides exactly whether a profile is an equilibrium of whole packets, and bounds every player's regret.
 *
 * <p>It checks three things. Each row must be a strategy. No player may gain by moving one packet, which by Lemma 3.1
 * of Harks and Timmermans means that it gains by no move of whole packets. And since a player's cost is convex in its
 * own loads x, no split y gains more than μ·(x - y) for the marginal costs μ, whose maximum the greedy algorithm finds.
 *
 * <p>For each player it takes one sort and, under a constraint, two questions of room for each resource.
 */
public final class Validator {
    private static final MathContext UPWARD = new MathContext(9, RoundingMode.CEILING);

    private Validator() {}

    public static Verdict validate(Profile profile) {
        Packets packets = Packets.of(profile);
        Lattice lattice = packets.lattice();
        int players = lattice.playerCount();

        @Nullable String[] faults = new String[players];
        Parallel.forEach(
                players,
                lattice.game().work(),
                i -> faults[i] = packets.infeasibility(i).orElse(null));
        for (String fault : faults) {
            if (fault != null) {
                return Findings.infeasible(packets, fault);
            }
        }

        Position position = new Position(lattice, packets.counts());
        Position.@Nullable Exchange[] exchanges = new Position.Exchange[players];
        BigDecimal[] regrets = new BigDecimal[players];
        Parallel.forEach(players, lattice.game().work(), i -> {
            Prices[] prices = position.prices(i);
            exchanges[i] = position.bestExchange(i, prices).orElse(null);
            regrets[i] = regret(lattice.strategies(i), position.row(i), prices, lattice.packet());
        });
        Verdict.Deviation deviation = Arrays.stream(exchanges)
                .filter(Objects::nonNull)
                .max(Comparator.comparing(Position.Exchange::saving))
                .map(best -> lattice.deviation(best.player(), best.from(), best.to(), best.saving()))
                .orElse(null);
        return Findings.feasible(packets, deviation, Arrays.asList(regrets));
    }

    private static BigDecimal regret(Strategies strategies, BigInteger[] row, Prices[] prices, Ratio packet) {
        Ratio[] marginals = new Ratio[row.length];
        Arrays.setAll(marginals, slot -> prices[slot].marginal().at(row[slot]));
        Integer[] order = new Integer[row.length];
        Arrays.setAll(order, slot -> slot);
        Arrays.sort(order, (left, right) -> marginals[left].compareTo(marginals[right]));
        int[] cheapestFirst = new int[row.length];
        Arrays.setAll(cheapestFirst, rank -> order[rank]);
        BigInteger[] cheapest = strategies.greedy(cheapestFirst);

        // An exact sum of unlike fractions grows with every term, so a long one is rounded up, far below a packet.
        int bits = 2 * packet.denominator().bitLength() + 128;
        Ratio gap = Ratio.ZERO;
        for (int slot = 0; slot < row.length; slot++) {
            if (!row[slot].equals(cheapest[slot])) {
                gap = gap.plus(marginals[slot].times(row[slot].subtract(cheapest[slot])));
                gap = gap.denominator().bitLength() > 4 * bits ? gap.roundedUp(bits) : gap;
            }
        }
        return gap.signum() == 0 ? BigDecimal.ZERO : gap.times(packet).toDecimal(UPWARD);
    }
}
