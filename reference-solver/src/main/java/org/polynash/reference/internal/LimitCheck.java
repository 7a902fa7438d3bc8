package org.polynash.reference.internal;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Ratio;

/** The shared limits of a profile: each must hold, and a toll belongs only where no packet fits. One pass over each. */
public final class LimitCheck {
    private @Nullable Violation broken;
    private @Nullable String negativeToll;
    private @Nullable String idleToll;
    private Ratio slackValue = Ratio.ZERO;
    private final Ratio[] slacks;

    public LimitCheck(Packets profile) {
        Lattice lattice = profile.lattice();
        Limits limits = lattice.limits();
        slacks = new Ratio[limits.size()];
        for (int r = 0; r < limits.size(); r++) {
            Limits.Row row = limits.row(r);
            Ratio slack = row.cap().minus(row.load(lattice.packet(), profile.counts()));
            Ratio toll = profile.tolls().ofRow(r);
            slacks[r] = slack;
            if (slack.signum() < 0) {
                Violation excess =
                        new Violation(slack.negate(), scale(row, profile), limits.name(r) + " is exceeded", true);
                broken = broken == null || excess.inLoads().compareTo(broken.inLoads()) > 0 ? excess : broken;
            }
            if (toll.signum() < 0) {
                negativeToll = limits.name(r) + " has the toll " + toll + ", which must not be negative.";
            } else if (toll.signum() > 0 && slack.signum() > 0) {
                slackValue = RegretBound.sum(slackValue, toll.times(slack), lattice);
                if (idleToll == null && slack.compareTo(lattice.packet().times(row.heaviest())) >= 0) {
                    idleToll = limits.name(r) + " has a toll, but room for " + slack + " more.";
                }
            }
        }
    }

    /**
     * Under unequal weights, a tolled limit that has no room for its heaviest packet may have room for a lighter move. Such a
     * toll is idle too, if a player gains by that move without tolls.
     */
    public void checkLighterMoves(Position position) {
        Lattice lattice = position.lattice();
        BitSet asked = new BitSet();
        for (int r = 0; r < slacks.length && idleToll == null; r++) {
            Limits.Row row = lattice.limits().row(r);
            boolean open = position.tolls().ofRow(r).signum() > 0 && slacks[r].signum() > 0 && !row.isUnit();
            for (int j = 0; open && j < row.players().length && idleToll == null; j++) {
                int player = row.players()[j];
                if (!asked.get(player) && gainsWithinLimits(position, player)) {
                    idleToll = lattice.limits().name(r) + " has a toll, but "
                            + lattice.game()
                                    .role()
                                    .name(lattice.game().players().get(player).id()) + " gains by a packet that fits.";
                }
                asked.set(player);
            }
        }
    }

    private boolean gainsWithinLimits(Position position, int player) {
        Objective objective =
                new Objective(position, position.lattice().owners().of(player));
        Strategies strategies = position.lattice().strategies(player);
        BigInteger[] row = position.row(player);
        for (int from = 0; from < row.length; from++) {
            for (int to = 0; to < row.length && row[from].compareTo(strategies.minimum(from)) > 0; to++) {
                if (from != to
                        && row[to].compareTo(strategies.cap(to)) < 0
                        && fits(position.lattice(), player, from, to)
                        && objective
                                        .last(player, from)
                                        .minus(objective.toll(player, from))
                                        .compareTo(objective.next(player, to).minus(objective.toll(player, to)))
                                > 0
                        && strategies.exchangeCapacity(row, from, to).signum() > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean fits(Lattice lattice, int player, int from, int to) {
        Map<Integer, Ratio> rises = new HashMap<>();
        for (Limits.Entry entry : lattice.limits().at(player, to)) {
            rises.put(entry.row(), entry.weight());
        }
        for (Limits.Entry entry : lattice.limits().at(player, from)) {
            rises.merge(entry.row(), entry.weight().negate(), Ratio::plus);
        }
        return rises.entrySet().stream()
                .allMatch(rise -> rise.getValue().times(lattice.packet()).compareTo(slacks[rise.getKey()]) <= 0);
    }

    /** The limit that is exceeded most for its scale. */
    Optional<Violation> broken() {
        return Optional.ofNullable(broken);
    }

    /** What a unit of load makes of a limit: its heaviest weight in use, but no more than a thousand times a cap. */
    private static Ratio scale(Limits.Row row, Packets profile) {
        Ratio heaviest = IntStream.range(0, row.players().length)
                .filter(j -> profile.counts()[row.players()[j]][row.slots()[j]].signum() != 0)
                .mapToObj(j -> row.weights()[j].abs())
                .reduce(Ratio::max)
                .orElseGet(row::heaviest);
        return row.cap().signum() == 0 ? heaviest : heaviest.min(row.cap().abs().times(BigInteger.valueOf(1000)));
    }

    public Optional<String> negativeToll() {
        return Optional.ofNullable(negativeToll);
    }

    /** The sum of toll times slack. */
    Ratio slackValue() {
        return slackValue;
    }

    public Judgement.OfLimits findings() {
        return new Judgement.OfLimits(
                broken == null ? null : broken.sentence(), idleToll, Judgement.roundedUp(slackValue));
    }
}
