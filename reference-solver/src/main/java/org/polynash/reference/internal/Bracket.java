package org.polynash.reference.internal;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;

/**
 * Closes in on the largest regret from both sides. The greedy bound is linear in the loads' error, but true regret is
 * often quadratic in it, so owners search for replies, from the largest bound down.
 *
 * @param bounds for each owner, what no split at all gains more than
 * @param best the most gainful reply that was found, if any gains
 */
public record Bracket(List<Ratio> bounds, Optional<Reply> best) {
    /** The prices to compare after it is known on which side of epsilon the regret lies. */
    private static final long POLISH = 200_000;

    /** The prices to compare for a solver's answer, which should come promptly. */
    private static final long PROMPT = 2_000_000;

    /** Replies may fall between packets, so they are sought on a lattice with at least this many in a unit. */
    private static final BigInteger FINE = BigInteger.TEN.pow(30);

    /** Tightens the bounds of a feasible profile. */
    public static Bracket of(Packets profile, List<Ratio> known, Ratio epsilon) {
        Position position = new Position(profile);
        Ratio[] bounds = known.toArray(Ratio[]::new);
        Parallel.forEach(bounds.length, profile.lattice().game().work(), owner -> {
            if (bounds[owner].signum() > 0) {
                bounds[owner] = RegretBound.bySecants(new Objective(position, owner), bounds[owner]);
            }
        });
        BigInteger parts = profile.lattice().packet().times(FINE).ceiling();
        Packets fine = parts.equals(ONE) ? profile : profile.refined(parts);
        return search(fine, new Position(fine), bounds, epsilon, PROMPT);
    }

    static Bracket search(Packets profile, Position position, Ratio[] bounds, Ratio epsilon, long effort) {
        int[] order = RegretBound.cheapestFirst(
                Arrays.stream(bounds).map(Ratio::negate).toArray(Ratio[]::new));
        Ratio enough = epsilon.times(new Ratio(ONE, BigInteger.valueOf(100_000)));
        Reply best = null;
        long work = 0;
        for (int owner : order) {
            boolean decided = best != null
                    && (bounds[owner].compareTo(epsilon) <= 0 || best.gain().compareTo(epsilon) > 0);
            long left = (decided ? POLISH : effort) - work;
            if (left <= 0
                    || (best != null && bounds[owner].compareTo(best.gain().max(enough)) <= 0)) {
                break;
            }
            Reply reply = new Reply(profile, position, owner);
            long opening = reply.work();
            reply.improve(enough, gain -> opening + Math.min(left, gain.compareTo(epsilon) > 0 ? POLISH : 10 * PROMPT));
            work += reply.work();
            bounds[owner] = bounds[owner].min(reply.bound());
            best = best == null || reply.gain().compareTo(best.gain()) > 0 ? reply : best;
        }
        return new Bracket(
                List.of(bounds),
                Optional.ofNullable(best).filter(reply -> reply.gain().signum() > 0));
    }

    public Ratio gain() {
        return best.map(Reply::gain).orElse(Ratio.ZERO);
    }
}
