package org.polynash.plugin.internal.move;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.impl.heuristic.move.Move;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.internal.optaplanner.IdleMove;
import org.polynash.plugin.internal.search.HelpfulSteps;
import org.polynash.plugin.internal.search.LeastTolls;
import org.polynash.plugin.internal.search.Starts;

/**
 * Draws random exchanges from one profile that keep every player feasible and break no limit. Where a limit is in the
 * way, another of its users makes room in the same move, and the tolls follow the counts.
 */
public final class RandomExchanges {
    private static final int ATTEMPTS = 100;

    private record Leg(int player, int from, int to, BigInteger capacity) {}

    private final Binding binding;
    private final Packets profile;
    private final Lattice lattice;
    private final Limits limits;
    private final Ratio[] loads;
    private final ExchangeSizes sizes;
    private final Random random;
    private @Nullable HelpfulSteps helpful;

    public RandomExchanges(Binding binding, ExchangeSizes sizes, Random random) {
        this.binding = binding;
        this.sizes = sizes;
        this.random = random;
        profile = binding.profile();
        lattice = profile.lattice();
        limits = lattice.limits();
        loads = limits.loads(lattice.packet(), profile.counts());
    }

    /** An exchange that helps its mover, of about the size that helps most; any exchange under limits, or if none is found. */
    public <S> Move<S> drawHelpful(int[] movable) {
        for (int attempt = 0; attempt < ATTEMPTS && limits.isEmpty() && profile.holdsStrategies(); attempt++) {
            helpful = helpful == null ? new HelpfulSteps(profile) : helpful;
            Leg leg = anyLeg(movable[random.nextInt(movable.length)]);
            int bits = helpful.largestExponent(leg.player(), leg.from(), leg.to(), leg.capacity());
            if (bits >= 0) {
                // The most that helps is about twice what helps most, unless a cap comes first.
                boolean capped = bits == leg.capacity().bitLength() - 1 && random.nextBoolean();
                return move(
                        List.of(leg),
                        capped ? leg.capacity() : BigInteger.ONE.shiftLeft(Math.max(0, bits - random.nextInt(2))));
            }
        }
        return draw(movable);
    }

    /** An exchange by one of these players, each of which has a choice; an idle move if limits stop every attempt. */
    public <S> Move<S> draw(int[] movable) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Leg leg = anyLeg(movable[random.nextInt(movable.length)]);
            BigInteger packets =
                    sizes.draw(leg.capacity(), lattice.strategies(leg.player()).demand(), random);
            List<Leg> legs = List.of(leg);
            Room room = room(legs, packets);
            if (room.row() >= 0 && (room.packets().signum() <= 0 || random.nextBoolean())) {
                legs = List.of(leg, legOutOf(limits.row(room.row())));
                room = room(legs, packets.min(legs.get(1).capacity()));
            }
            if (room.packets().signum() > 0 && (legs.size() == 1 || legs.get(1).player() != leg.player())) {
                return move(legs, room.packets());
            }
        }
        return new IdleMove<>();
    }

    private Leg anyLeg(int player) {
        BigInteger[] row = row(player);
        while (true) {
            Leg leg = leg(player, row, random.nextInt(row.length), random.nextInt(row.length));
            if (leg.capacity().signum() > 0) {
                return leg;
            }
        }
    }

    /** A random user's move that lowers the load of a limit. */
    private Leg legOutOf(Limits.Row limit) {
        int term = random.nextInt(limit.players().length);
        int player = limit.players()[term];
        int slot = limit.slots()[term];
        int other = random.nextInt(lattice.slots(player).length);
        return limit.weights()[term].signum() > 0
                ? leg(player, row(player), slot, other)
                : leg(player, row(player), other, slot);
    }

    private Leg leg(int player, BigInteger[] row, int from, int to) {
        return new Leg(
                player,
                from,
                to,
                from == to ? BigInteger.ZERO : lattice.strategies(player).exchangeCapacity(row, from, to));
    }

    private BigInteger[] row(int player) {
        return Starts.feasible(lattice, player, profile.counts()[player]);
    }

    /** How many packets can move, and the row of the limits that stops more, or -1. */
    private record Room(BigInteger packets, int row) {}

    private Room room(List<Leg> legs, BigInteger most) {
        Map<Integer, Ratio> rises = new TreeMap<>();
        for (Leg leg : legs) {
            for (Limits.Entry entry : limits.at(leg.player(), leg.to())) {
                rises.merge(entry.row(), entry.weight(), Ratio::plus);
            }
            for (Limits.Entry entry : limits.at(leg.player(), leg.from())) {
                rises.merge(entry.row(), entry.weight().negate(), Ratio::plus);
            }
        }
        rises.values().removeIf(rise -> rise.signum() <= 0);
        Room room = new Room(most, -1);
        for (Map.Entry<Integer, Ratio> rise : rises.entrySet()) {
            int row = rise.getKey();
            Ratio slack = limits.row(row).cap().minus(loads[row]);
            BigInteger fits = slack.times(
                            rise.getValue().times(lattice.packet()).reciprocal())
                    .floor();
            room = fits.compareTo(room.packets()) < 0 ? new Room(fits, row) : room;
        }
        return room;
    }

    private <S> Move<S> move(List<Leg> legs, BigInteger packets) {
        int[] players = new int[legs.size()];
        BigInteger[][] rows = new BigInteger[legs.size()][];
        for (int p = 0; p < players.length; p++) {
            Leg leg = legs.get(p);
            players[p] = leg.player();
            rows[p] = row(leg.player()).clone();
            rows[p][leg.from()] = rows[p][leg.from()].subtract(packets);
            rows[p][leg.to()] = rows[p][leg.to()].add(packets);
        }
        Edit edit = new Edit(players, rows, null);
        if (!limits.isEmpty()) {
            edit = new Edit(
                    players,
                    rows,
                    LeastTolls.of(edit.appliedTo(profile)).tolls().toArray());
        }
        return ExchangeMove.of(binding, profile, edit, List.of());
    }
}
