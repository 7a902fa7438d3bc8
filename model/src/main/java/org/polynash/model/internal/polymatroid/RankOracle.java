package org.polynash.model.internal.polymatroid;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** A user's own rank function, in whole units. Every question to it is a {@link SubmodularMinimum}. */
public final class RankOracle extends Ranks {
    private static final BigInteger MAX_UNITS = BigInteger.TEN.pow(9);
    private static final int MAX_REMEMBERED = 1 << 16;
    private static final int SPOT_CHECKS = 100;

    private final BigFraction unit;
    private final Function<Set<String>, ? extends Number> rank;

    public RankOracle(Number unit, Function<Set<String>, ? extends Number> rank) {
        this.unit = Numbers.positive(unit, "the unit of a rank function");
        this.rank = rank;
    }

    @Override
    public Collection<BigFraction> numbers() {
        return List.of(unit);
    }

    @Override
    public Optional<String> caveat() {
        return Optional.of("is the user's own: its submodularity was spot-checked and is otherwise trusted");
    }

    @Override
    public Object definition() {
        return List.of(unit, rank);
    }

    @Override
    public Polymatroid bind(Ground ground) {
        Bound bound = new Bound(ground.resources(), ground.count(unit));
        bound.spotCheck();
        return bound;
    }

    private final class Bound implements SetMinimiser {
        private final List<String> names;
        private final BigInteger packetsPerUnit;
        private final Map<BitSet, Long> remembered = new ConcurrentHashMap<>();

        Bound(List<String> names, BigInteger packetsPerUnit) {
            this.names = names;
            this.packetsPerUnit = packetsPerUnit;
        }

        @Override
        public TightestSet tightest(BigInteger[] counts, BitSet required) {
            return new SubmodularMinimum(this::units, packetsPerUnit, counts, required).find();
        }

        private long units(BitSet set) {
            Long known = remembered.get(set);
            if (known != null) {
                return known;
            }
            Set<String> members = new LinkedHashSet<>(2 * names.size());
            for (int e = set.nextSetBit(0); e >= 0; e = set.nextSetBit(e + 1)) {
                members.add(names.get(e));
            }
            Ratio value = Ratio.of(Numbers.exact(rank.apply(members)));
            Ratio units = value.times(Ratio.of(unit).reciprocal());
            BigInteger[] whole = units.numerator().divideAndRemainder(units.denominator());
            if (whole[1].signum() != 0 || units.signum() < 0 || whole[0].compareTo(MAX_UNITS) > 0) {
                throw new InvalidGameException("the rank of " + Ground.describe(names, set) + " is " + value
                        + ", but must be 0 to a billion whole units of " + Numbers.brief(unit) + ".");
            }
            if (remembered.size() >= MAX_REMEMBERED) {
                remembered.clear();
            }
            remembered.put((BitSet) set.clone(), whole[0].longValue());
            return whole[0].longValue();
        }

        private void spotCheck() {
            if (units(new BitSet()) != 0) {
                throw new InvalidGameException("its rank function must be 0 on the empty set.");
            }
            Random random = new Random(0);
            for (int check = 0; check < SPOT_CHECKS && !names.isEmpty(); check++) {
                double density = random.nextDouble();
                BitSet common = new BitSet();
                IntStream.range(0, names.size()).forEach(e -> common.set(e, random.nextDouble() < density));
                BitSet left = with(common, random.nextInt(names.size()));
                int other = random.nextInt(names.size());
                BitSet right = with(common, other);
                if (units(left) < units(common)) {
                    throw new InvalidGameException("its rank function is not monotone: " + Ground.describe(names, left)
                            + " has a lower rank than " + Ground.describe(names, common) + ".");
                }
                if (!left.equals(right) && units(left) + units(right) < units(with(left, other)) + units(common)) {
                    throw new InvalidGameException("its rank function is not submodular: the ranks of "
                            + Ground.describe(names, left) + " and " + Ground.describe(names, right)
                            + " add up to less than those of their union and intersection.");
                }
            }
        }
    }

    private static BitSet with(BitSet set, int resource) {
        BitSet larger = (BitSet) set.clone();
        larger.set(resource);
        return larger;
    }
}
