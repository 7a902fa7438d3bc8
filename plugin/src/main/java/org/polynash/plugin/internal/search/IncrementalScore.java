package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ZERO;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.parallel.Parallel;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * How far a changing profile is from an equilibrium: the packets that break a limit, each owner's gain from its best
 * move, and the tolls on limits with room. After a change only the users of the changed resources are asked again.
 */
public final class IncrementalScore {
    private static final MathContext AWAY_FROM_ZERO = new MathContext(9, RoundingMode.UP);

    private final SearchState state;
    private final Lattice lattice;
    private final PacketLimits limits;
    private final double packetEstimate;
    private final BigInteger[] misplaced;

    // For each owner.

    private final BigDecimal[] gains;
    /** The best chain of each owner of several players. */
    private final Map<Integer, List<Exchange>> chains = new ConcurrentHashMap<>();

    private boolean following;
    private long judged;

    public IncrementalScore(Packets profile) {
        Lattice game = profile.lattice();
        BigInteger[][] counts = profile.counts();
        BigInteger[] faults = new BigInteger[counts.length];
        boolean feasible = profile.holdsStrategies();
        Parallel.forEach(
                counts.length,
                feasible ? 0 : game.game().work(),
                i -> faults[i] = feasible ? ZERO : misplaced(game.strategies(i), counts[i]));
        lattice = game;
        misplaced = faults;
        state = new SearchState(profile);
        limits = state.tolls().limits();
        gains = new BigDecimal[lattice.owners().count()];

        Arrays.fill(gains, BigDecimal.ZERO);
        packetEstimate = lattice.packet().estimate();
    }

    /** Takes a player's new row, which must not be changed afterwards. */
    public void update(int player, BigInteger[] row) {
        if (!Arrays.equals(row, state.row(player))) {
            // Offers are worth keeping only where the score is asked for again and again.
            following = judged > 2 && state.keepOffers();
            state.replaceRow(player, row);
            misplaced[player] = misplaced(lattice.strategies(player), row);
        }
    }

    public void setTolls(Tolls tolls) {
        if (limits.size() > 0) {
            state.tolls().fix(tolls);
            state.touchAll();
        }
    }

    private static BigInteger misplaced(Strategies strategies, BigInteger[] row) {
        if (strategies.contains(row)) {
            return ZERO;
        }
        BigInteger packets = Numbers.sum(row).subtract(strategies.demand()).abs();
        BigInteger[] boxed = new BigInteger[row.length];
        for (int slot = 0; slot < row.length; slot++) {
            boxed[slot] = row[slot].max(strategies.minimum(slot)).min(strategies.cap(slot));
            packets = packets.add(row[slot].subtract(boxed[slot]).abs());
        }
        return packets.subtract(
                strategies.excess(boxed).map(TightestSet::packets).orElse(ZERO));
    }

    /** The packets by which a player misses its demand or breaks its own limits; zero just if its row is a strategy. */
    public BigInteger misplaced(int player) {
        return misplaced[player];
    }

    /** The packets, at their heaviest weight, by which a shared limit is exceeded. */
    public BigInteger overflow(int row) {
        BigInteger slack = state.tolls().slack(row);
        return slack.signum() >= 0 ? ZERO : new Ratio(slack.negate(), limits.heaviest(row)).ceiling();
    }

    /** All that is misplaced or overflows. */
    public BigInteger totalMisplaced() {
        BigInteger total = Numbers.sum(misplaced);
        for (int row = 0; row < limits.size(); row++) {
            total = total.add(overflow(row));
        }
        return total;
    }

    /**
     * The penalty for a toll on a limit where a further packet fits: a packet times the lesser of toll and slack. So
     * like a gain it shrinks as an equilibrium comes nearer, which the toll itself does not.
     */
    public BigDecimal idleToll(int row) {
        RowTolls tolls = state.tolls();
        BigInteger heaviest = limits.heaviest(row);
        if (tolls.toll(row).signum() == 0 || tolls.slack(row).compareTo(heaviest) < 0) {
            return BigDecimal.ZERO;
        }
        Ratio slack = lattice.packet().times(new Ratio(tolls.slack(row), heaviest));
        return forAPacket(tolls.toll(row).times(heaviest).min(slack));
    }

    private BigDecimal forAPacket(Ratio price) {
        return price.times(lattice.packet()).toDecimal(AWAY_FROM_ZERO);
    }

    /** Finds each owner's best move, for {@link #chain} and {@link #gain}. Every row must be a strategy. */
    public void judge() {
        judged++;
        // With kept prices an owner is about as much work as one pair is without.
        long work = following
                ? lattice.game().work() / (1 + lattice.game().pairs() / (1 + gains.length))
                : lattice.game().work();
        Parallel.forEach(gains.length, work, owner -> {
            if (state.isOwnerStale(owner)) {
                findGain(owner);
            }
        });
    }

    private void findGain(int owner) {
        int[] members = lattice.owners().members(owner);
        if (members.length > 1) {
            List<Exchange> chain = state.bestChain(owner);
            chains.put(owner, chain);
            gains[owner] =
                    chain.isEmpty() ? BigDecimal.ZERO : forAPacket(chain.get(0).saving());
            return;
        }
        Offers offers = state.askOwner(members[0]);
        Exchange best = offers.best();
        gains[owner] = best == null ? BigDecimal.ZERO : gain(offers, best);
    }

    /** An estimate gives the digits of a gain unless it lies at the very edge between two of them. */
    private BigDecimal gain(Offers offers, Exchange exchange) {
        double gain = offers.savingEstimate(exchange) * packetEstimate;
        if (gain > 1e-250 && gain < 1e250) {
            int scale = AWAY_FROM_ZERO.getPrecision() - 1 - (int) Math.floor(Math.log10(gain));
            double digits = gain * Math.pow(10, scale);
            if (Math.abs(digits - Math.rint(digits)) > 0.01) {
                return BigDecimal.valueOf((long) Math.ceil(digits), scale);
            }
        }
        return forAPacket(offers.saving(exchange));
    }

    /** The sum of all gains and idle tolls after a {@link #judge}; zero just at an integral equilibrium. */
    public BigDecimal totalGain() {
        judge();
        BigDecimal total = BigDecimal.ZERO;
        for (int owner = 0; owner < gains.length; owner++) {
            total = total.add(gains[owner]);
        }
        for (int row = 0; row < limits.size(); row++) {
            total = total.add(idleToll(row));
        }
        return total.stripTrailingZeros();
    }

    /** The best chain of a player's owner if it starts with this player, as of the last {@link #judge}. */
    public List<Exchange> chain(int player) {
        int owner = lattice.owners().of(player);
        List<Exchange> chain = gains[owner].signum() == 0
                ? List.of()
                : chains.containsKey(owner) ? chains.get(owner) : state.bestChain(owner);
        return chain.isEmpty() || chain.get(0).player() == player ? chain : List.of();
    }

    /** The first exchange of {@link #chain}, which has the saving of the whole. */
    public @Nullable Exchange bestExchange(int player) {
        List<Exchange> chain = chain(player);
        return chain.isEmpty() ? null : chain.get(0);
    }

    /** What {@link #chain} gains, rounded away from zero. */
    public BigDecimal gain(int player) {
        return chain(player).isEmpty()
                ? BigDecimal.ZERO
                : gains[lattice.owners().of(player)];
    }
}
