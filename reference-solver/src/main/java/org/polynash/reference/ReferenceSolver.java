package org.polynash.reference;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;

/**
 * The paper's algorithm, one packet at a time: Algorithm 1 of Harks, Klimm and Peis, "Resource Competition on Integral
 * Polymatroids" (WINE 2014), which Harks and Timmermans run at their packet size.
 *
 * <p>Every player starts at its minimums. One player's demand grows by a packet, which goes to its cheapest feasible
 * resource; then players make best exchanges until none has one. That repeats until all demands are placed. It takes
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

    /** A feasible profile, which is an integral equilibrium unless the run was stopped, and the work that it took. */
    public record Outcome(Profile profile, long placements, long exchanges, boolean stopped) {}

    private final Lattice lattice;
    private final Observer observer;
    private final BigInteger[][] counts;
    private final Position position;
    private long placements;
    private long exchanges;
    private boolean stopped;

    private ReferenceSolver(Lattice lattice, Observer observer) {
        this.lattice = lattice;
        this.observer = observer;
        counts = new BigInteger[lattice.playerCount()][];
        Arrays.setAll(counts, i -> lattice.strategies(i).minimums());
        position = new Position(lattice, counts);
    }

    public static Outcome solve(Problem problem, Number packetSize) {
        return solve(problem, packetSize, new Observer() {});
    }

    /**
     * Runs the algorithm until it ends, the observer stops it or the thread is interrupted.
     *
     * @throws InvalidGameException if the game has more than 2 million packets
     */
    public static Outcome solve(Problem problem, Number packetSize, Observer observer) {
        return new ReferenceSolver(Lattice.of(problem, Numbers.positive(packetSize, "the packet size")), observer)
                .run();
    }

    private Outcome run() {
        long[] unplaced = unplacedPackets();
        for (int player = 0; player < counts.length; player++) {
            for (long left = unplaced[player]; left > 0 && mayStep(); left--) {
                int slot = cheapestSlot(player);
                position.add(player, slot, ONE);
                placements++;
                restoreEquilibrium(player + 1);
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
        return new Outcome(new Packets(lattice, counts), placements, exchanges, stopped);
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

    private int cheapestSlot(int player) {
        Prices[] prices = position.prices(player);
        BigInteger[] row = counts[player];
        return IntStream.range(0, row.length)
                .boxed()
                .sorted(Comparator.comparing(slot -> prices[slot].next().at(row[slot])))
                .filter(slot -> lattice.strategies(player).room(row, slot).signum() > 0)
                .findFirst()
                .orElseThrow();
    }

    /** Best exchanges among the players that have packets to move, until none is left. */
    private void restoreEquilibrium(int players) {
        long chain = 0;
        BigInteger[][] earlier = {};
        for (int player = 0; player < players; player++) {
            Position.Exchange exchange =
                    position.bestExchange(player, position.prices(player)).orElse(null);
            if (exchange != null && mayStep()) {
                position.add(player, exchange.from(), ONE.negate());
                position.add(player, exchange.to(), ONE);
                observer.exchanged(lattice.deviation(player, exchange.from(), exchange.to(), exchange.saving()));
                exchanges++;
                // Brent's method: a chain without end comes back to the profile kept at some power of two.
                if (Arrays.deepEquals(counts, earlier)) {
                    throw new InvalidGameException("best exchanges cycle, so a cost is not convex.");
                }
                if (Long.bitCount(++chain) == 1) {
                    earlier = Arrays.stream(counts).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
                }
                player = -1;
            }
        }
    }

    private boolean mayStep() {
        stopped = stopped || Thread.currentThread().isInterrupted() || observer.shouldStop(placements + exchanges);
        return !stopped;
    }
}
