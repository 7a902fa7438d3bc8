package org.polynash.reference;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Numbers;
import org.polynash.reference.internal.Chains;
import org.polynash.reference.internal.ExchangeChain;
import org.polynash.reference.internal.Objective;
import org.polynash.reference.internal.Position;
import org.polynash.reference.internal.TollAuction;

/**
 * The paper's algorithm, one packet at a time: Algorithm 1 of Harks, Klimm and Peis, "Resource Competition on Integral
 * Polymatroids" (WINE 2014), which Harks and Timmermans run at their packet size.
 *
 * <p>Every player starts at its minimums. One player's demand grows by a packet, which goes to its cheapest feasible
 * resource; then players make best exchanges until none has one. That repeats until all demands are placed. An
 * owner moves as one player, through chains, and tolls rise where a resource is at its limit. It takes
 * O(n m (δ/k)³) steps at worst, so it refuses games of more than 2 million packets.
 */
public final class ReferenceSolver {
    /** The most packets, above the minimums, that it will place. */
    private static final long MAX_PACKETS = 2_000_000;

    /** Follows a run, and may end it. */
    public interface Observer {
        /** Asked before each placement and exchange. After a stop, the remaining packets go wherever they fit. */
        default boolean shouldStop(long steps) {
            return false;
        }

        /** Told of each exchange. */
        default void exchanged(Verdict.Deviation exchange) {}
    }

    /** A feasible profile, which is an integral equilibrium unless the run was stopped, and the work that it took. A stopped run may break shared limits. */
    public record Outcome(Profile profile, long placements, long exchanges, boolean stopped) {}

    private final Lattice lattice;
    private final Observer observer;
    private final BigInteger[][] counts;
    private final Position position;
    private final TollAuction auction;
    private long placements;
    private long exchanges;
    private boolean stopped;

    private ReferenceSolver(Lattice lattice, Observer observer) {
        lattice.game()
                .stores()
                .refuse(
                        "the paper's algorithm places packets that all load a resource alike, and its proof does not cover what a store discharges. Maybe use the default solver.",
                        "solver");
        this.lattice = lattice;
        this.observer = observer;
        counts = new BigInteger[lattice.playerCount()][];
        Arrays.setAll(counts, i -> lattice.strategies(i).minimums());
        position = new Position(new Packets(lattice, counts));
        auction = new TollAuction(position);
    }

    public static Outcome solve(Problem problem, Number packetSize) {
        return solve(problem, packetSize, new Observer() {});
    }

    /**
     * Runs the algorithm until it ends, the observer stops it or the thread is interrupted.
     *
     * @throws InvalidGameException if the game has more than 2 million packets, storage, or limits other than those of resources
     */
    public static Outcome solve(Problem problem, Number packetSize, Observer observer) {
        return new ReferenceSolver(Lattice.of(problem, Numbers.positive(packetSize, "the packet size")), observer)
                .run();
    }

    private Outcome run() {
        long[] unplaced = unplacedPackets();
        restoreEquilibrium(0);
        int owners = 0;
        for (int player = 0; player < counts.length; player++) {
            int owner = lattice.owners().of(player);
            owners = Math.max(owners, owner + 1);
            for (long left = unplaced[player]; left > 0 && mayStep(); left--) {
                make(Collections.max(
                        Chains.placing(new Objective(position, owner), player),
                        Comparator.comparing(ExchangeChain::saving)));
                placements++;
                restoreEquilibrium(owners);
            }
        }
        if (stopped) {
            Arrays.setAll(
                    counts,
                    i -> lattice.strategies(i)
                            .nearest(
                                    counts[i],
                                    IntStream.range(0, counts[i].length).toArray()));
        }
        return new Outcome(new Packets(lattice, counts, position.tolls()), placements, exchanges, stopped);
    }

    private long[] unplacedPackets() {
        BigInteger[] unplaced = new BigInteger[counts.length];
        Arrays.setAll(unplaced, i -> lattice.strategies(i).demand().subtract(Numbers.sum(counts[i])));
        BigInteger all = Numbers.sum(unplaced);
        if (all.compareTo(BigInteger.valueOf(MAX_PACKETS)) > 0) {
            throw new InvalidGameException(
                    "the reference solver would place " + all + " packets one by one, past its limit of " + MAX_PACKETS
                            + ". Maybe use the default solver, a larger epsilon or a coarser packet size.",
                    "packetSize");
        }
        return Arrays.stream(unplaced).mapToLong(BigInteger::longValueExact).toArray();
    }

    private void make(ExchangeChain exchange) {
        for (ExchangeChain move : exchange.chain()) {
            position.add(move.player(), move.to(), ONE);
            if (move.from() >= 0) {
                position.add(move.player(), move.from(), ONE.negate());
                observer.exchanged(lattice.deviation(move.player(), move.from(), move.to(), exchange.saving()));
                exchanges++;
            }
        }
    }

    /** Best exchanges among the owners that have packets to move, until none is left and every limit holds. */
    private void restoreEquilibrium(int owners) {
        long chain = 0;
        BigInteger[][] earlier = {};
        Tolls earlierTolls = position.tolls();
        for (Optional<ExchangeChain> next = next(owners); next.isPresent() && mayStep(); next = next(owners)) {
            make(next.get());
            // Brent's method: a chain without end comes back to the profile kept at some power of two.
            if (Arrays.deepEquals(counts, earlier) && position.tolls().equals(earlierTolls)) {
                throw new InvalidGameException("best exchanges cycle, so a cost is not convex.");
            }
            if (Long.bitCount(++chain) == 1) {
                earlier = Arrays.stream(counts).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
                earlierTolls = position.tolls();
            }
        }
    }

    private Optional<ExchangeChain> next(int owners) {
        for (int owner = 0; owner < owners; owner++) {
            Optional<ExchangeChain> best = ExchangeChain.best(new Objective(position, owner));
            if (best.isPresent()) {
                return best;
            }
        }
        return auction.relief();
    }

    private boolean mayStep() {
        stopped = stopped || Thread.currentThread().isInterrupted() || observer.shouldStop(placements + exchanges);
        return !stopped;
    }
}
