package org.polynash.analysis.internal.profile;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * The verdict on a table of loads. It is an equilibrium if no limit is broken by more than a tolerance, and every
 * player's proven regret is at most epsilon.
 */
public final class Audit {
    private final LoadProfile profile;
    private final Ratio epsilon;
    private final Ratio tolerance;
    private final Optional<Violation> violation;
    private final Ratio[] bounds;
    private final Optional<Reply> deviation;

    /**
     * Judges a profile.
     *
     * @param tolerance how far past a limit a load may be, or null for a default that allows for rounding
     */
    public Audit(LoadProfile profile, BigFraction epsilon, @Nullable BigFraction tolerance) {
        this.profile = profile;
        this.epsilon = Ratio.of(epsilon);
        this.tolerance = tolerance == null ? Violation.defaultTolerance(profile) : Ratio.of(tolerance);
        violation = Violation.largest(profile);
        Lattice lattice = profile.lattice();
        BigInteger[] totals = lattice.totals(profile.counts());
        Ratio[] first = new Ratio[lattice.playerCount()];
        Parallel.forEach(first.length, lattice.game().work(), i -> first[i] = new Reply(profile, totals, i).bound());
        bounds = first;
        deviation = search(profile, totals, bounds, this.epsilon);
    }

    /**
     * Tightens the bounds from the largest down, until all are within epsilon or one player is shown to gain more.
     * The first bound is linear in the loads' error, but the true regret is often quadratic in it.
     */
    private static Optional<Reply> search(LoadProfile profile, BigInteger[] totals, Ratio[] bounds, Ratio epsilon) {
        List<Integer> order = IntStream.range(0, bounds.length)
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> bounds[i]).reversed())
                .toList();
        Ratio enough = epsilon.times(new Ratio(ONE, BigInteger.valueOf(1000)));
        Reply best = null;
        for (int player : order) {
            if (best != null
                    && (bounds[player].compareTo(epsilon) <= 0 || best.gain().compareTo(epsilon) > 0)) {
                break;
            }
            Reply reply = new Reply(profile, totals, player);
            reply.improve(enough);
            bounds[player] = reply.bound().max(Ratio.ZERO);
            best = best == null || reply.gain().compareTo(best.gain()) > 0 ? reply : best;
        }
        return Optional.ofNullable(best).filter(reply -> reply.gain().signum() > 0);
    }

    public LoadProfile profile() {
        return profile;
    }

    public boolean isEquilibrium() {
        return isFeasible() && maxRegret().compareTo(epsilon) <= 0;
    }

    /** Whether no limit is broken by more than the tolerance. */
    public boolean isFeasible() {
        return violation.stream().allMatch(largest -> largest.size().compareTo(tolerance) <= 0);
    }

    public Ratio epsilon() {
        return epsilon;
    }

    public Ratio tolerance() {
        return tolerance;
    }

    /** The largest infeasibility, if there is any at all. */
    public Optional<Violation> violation() {
        return violation;
    }

    /** For each player in the game's order, what no split at all could gain more than. */
    public Map<String, Ratio> regrets() {
        Map<String, Ratio> regrets = new LinkedHashMap<>();
        profile.lattice().game().players().forEach(player -> regrets.put(player.id(), bounds[regrets.size()]));
        return regrets;
    }

    public Ratio maxRegret() {
        return Arrays.stream(bounds).reduce(Ratio.ZERO, Ratio::max);
    }

    /** The most gainful deviation that was found. */
    public Optional<Deviation> deviation() {
        return deviation.map(reply -> new Deviation(
                profile.lattice().game().players().get(reply.player()).id(),
                reply.gain(),
                IntStream.range(0, reply.row().length)
                        .filter(slot -> !reply.row()[slot].equals(reply.start()[slot]))
                        .mapToObj(slot -> change(reply, slot))
                        .toList()));
    }

    private Change change(Reply reply, int slot) {
        Lattice lattice = profile.lattice();
        int player = reply.player();
        boolean plant = org.polynash.model.internal.game.IndexedGame.of(profile.problem())
                .slack()
                .isSlack(player, slot);
        Function<BigInteger, Ratio> amount = packets -> lattice.packet()
                .times(plant ? lattice.strategies(player).cap(slot).subtract(packets) : packets);
        return new Change(
                lattice.slotName(player, slot),
                plant,
                amount.apply(reply.start()[slot]),
                amount.apply(reply.row()[slot]));
    }

    /** What limits the verdict: costs that are rounded, and queues past their knee. */
    public List<String> warnings() {
        Lattice lattice = profile.lattice();
        BigInteger[] totals = lattice.totals(profile.counts());
        Map<String, String> first = new LinkedHashMap<>();
        for (int i = 0; i < bounds.length; i++) {
            for (int slot = 0; slot < lattice.slots(i).length; slot++) {
                int resource = lattice.slots(i)[slot];
                String id = lattice.game().resources().get(resource).id();
                lattice.cost(i, slot)
                        .caveat(lattice.load(resource, totals[resource]))
                        .ifPresent(caveat ->
                                first.putIfAbsent(caveat, "a cost on " + Numbers.quote(id) + " " + caveat + "."));
            }
        }
        return List.copyOf(first.values());
    }

    /** Other loads for one player, and exactly what it gains by them. */
    public record Deviation(String player, Ratio gain, List<Change> changes) {}

    /** A load, a quantity or a plant's output, before and after a deviation. */
    public record Change(String place, boolean plant, Ratio before, Ratio after) {}
}
