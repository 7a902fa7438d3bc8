package org.polynash.plugin.internal.interior;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.polymatroid.Filling;
import org.polynash.model.internal.polymatroid.TightestSet;

/** The ranks that have been found to matter, of polymatroids that have too many to list: the cutting-plane method. */
final class RankCuts {
    private static final int BISECTIONS = 10;

    private final Lattice lattice;
    private final BigInteger[][] rough;
    private final Map<Integer, Map<BitSet, BigInteger>> ranks = new HashMap<>();

    /** Starts with the ranks that are tight in a profile. */
    RankCuts(Packets rough) {
        lattice = rough.lattice();
        this.rough = rough.counts();
    }

    /** A player's sets with their ranks. */
    Map<BitSet, BigInteger> of(int player) {
        if (!ranks.containsKey(player)) {
            addTight(player, rough[player]);
        }
        return Objects.requireNonNull(ranks.get(player));
    }

    /** Adds ranks that an answer breaks by more than rounding explains, and says whether any is new. */
    boolean addBroken(Complementarity problem, IntFunction<BigInteger[]> answer) {
        boolean added = false;
        for (int player : problem.undescribed.stream().toArray()) {
            Strategies strategies = lattice.strategies(player);
            BigInteger[] row = answer.apply(player);
            Optional<TightestSet> excess = strategies
                    .excess(row)
                    .filter(set -> set.packets().negate().compareTo(BigInteger.valueOf(row.length)) > 0);
            if (excess.isPresent()) {
                int before = of(player).size();
                BigInteger largest = Collections.max(Arrays.asList(row));
                add(player, excess.get(), row);
                addChain(
                        player,
                        row,
                        largest.negate(),
                        new BitSet(),
                        ZERO,
                        excess.get().tight(),
                        0);
                addChain(player, row, ZERO, excess.get().tight(), largest, mostViolated(player, row, largest), 0);
                added |= of(player).size() > before;
            }
        }
        return added;
    }

    /**
     * Shifting every load by one amount gives a chain of most violated sets, which are those that are tight at the nearest
     * strategies. Bisection on the shift finds the sets that lie between two of them.
     */
    private void addChain(
            int player, BigInteger[] row, BigInteger low, BitSet inner, BigInteger high, BitSet outer, int depth) {
        if (outer.cardinality() - inner.cardinality() > 1 && depth < BISECTIONS) {
            BigInteger shift = low.add(high).shiftRight(1);
            BitSet middle = mostViolated(player, row, shift);
            addChain(player, row, low, inner, shift, middle, depth + 1);
            addChain(player, row, shift, middle, high, outer, depth + 1);
        }
    }

    /** Adds the most violated set of a shifted row, and returns it. */
    private BitSet mostViolated(int player, BigInteger[] row, BigInteger shift) {
        Strategies strategies = lattice.strategies(player);
        BigInteger[] shifted = new BigInteger[row.length];
        Arrays.setAll(shifted, slot -> row[slot].add(shift).max(ZERO).min(strategies.cap(slot)));
        Optional<TightestSet> excess = strategies.excess(shifted);
        excess.ifPresent(set -> add(player, set, shifted));
        return excess.map(TightestSet::tight).orElseGet(BitSet::new);
    }

    private void addTight(int player, BigInteger[] row) {
        Filling filling =
                Objects.requireNonNull(lattice.strategies(player).polymatroid()).at(row);
        ranks.putIfAbsent(player, new LinkedHashMap<>());
        for (int slot = 0; slot < row.length; slot++) {
            TightestSet set = filling.room(slot);
            if (set.packets().compareTo(BigInteger.valueOf(row.length)) <= 0) {
                add(player, set, row);
            }
        }
    }

    private void add(int player, TightestSet set, BigInteger[] row) {
        of(player)
                .put(
                        (BitSet) set.tight().clone(),
                        set.tight().stream().mapToObj(slot -> row[slot]).reduce(set.packets(), BigInteger::add));
    }
}
