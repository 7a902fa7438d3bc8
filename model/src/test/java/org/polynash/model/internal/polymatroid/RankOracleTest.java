package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynash.model.Constraint;
import org.polynash.model.testing.RandomConstraint;
import org.polynash.model.testing.RandomGames;

/** A rank function on 40 resources, where no list of subsets can help, against classes that use the rank's structure. */
class RankOracleTest {
    private static final List<String> NAMES =
            IntStream.range(0, 40).mapToObj(e -> "r" + e).toList();
    private static final BigInteger HUGE = BigInteger.TEN.pow(30).add(BigInteger.valueOf(7));
    private static final int SEEDS = 2;

    enum Family {
        COVERAGE,
        CONCAVE_OF_WEIGHT,
        UNEVEN_WEIGHTS,
        CARDINALITY,
        GRAPHIC
    }

    private record Twins(Constraint dedicated, ToLongFunction<Set<String>> rank) {}

    @ParameterizedTest
    @EnumSource(Family.class)
    void smallRanksAgreeWithTheDedicatedClass(Family family) {
        for (long seed = 0; seed < SEEDS; seed++) {
            assertAgreement(family, 8, seed);
        }
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void ranksNearABillionUnitsAgreeWithTheDedicatedClass(Family family) {
        for (long seed = 0; seed < SEEDS; seed++) {
            assertAgreement(family, 25_000_000, seed);
        }
    }

    /** Fills in several rounds, so that ever more sets are tight or a packet from it. */
    private static void assertAgreement(Family family, int size, long seed) {
        Random random = RandomGames.random(seed);
        Twins twins = twins(family, size, random);
        BigInteger unit = seed % 2 == 0 ? HUGE : ONE;
        Ground ground = new Ground(NAMES, amount -> amount.getNumerator().multiply(unit), HUGE.pow(2));
        Polymatroid dedicated = Ranks.of(twins.dedicated()).bind(ground);
        AtomicLong calls = new AtomicLong();
        Polymatroid oracle = new RankOracle(1, set -> {
                    calls.incrementAndGet();
                    return twins.rank().applyAsLong(set);
                })
                .bind(ground);
        BigInteger[] counts = Collections.nCopies(NAMES.size(), ZERO).toArray(BigInteger[]::new);
        // Uneven weights are where floating point is weakest, so they are asked most often.
        int stride = family == Family.UNEVEN_WEIGHTS ? 5 : 20;
        for (int step = 0; step < 120; step++) {
            int e = step * 7 % counts.length;
            TightestSet expected = dedicated.at(counts).room(e);
            if (step % stride == stride - 1) {
                BitSet smallest = (BitSet) expected.tight().clone();
                expected.tight().stream()
                        .filter(f -> f != e && counts[f].signum() == 0)
                        .forEach(smallest::clear);
                assertThat(oracle.at(counts).room(e))
                        .as("seed %d, step %d", seed, step)
                        .isEqualTo(new TightestSet(expected.packets(), smallest));
            }
            BigInteger share = step < 40
                    ? expected.packets().divide(BigInteger.valueOf(seed % 4 < 2 ? random.nextInt(2, 9) : 12))
                    : expected.packets().subtract(BigInteger.valueOf(step < 80 ? random.nextInt(2) : 0));
            counts[e] = counts[e].add(share.max(ZERO));
        }
        assertThat(oracle.shortfall(counts).packets()).isZero();
        counts[3] = counts[3].add(ONE);
        assertThat(oracle.shortfall(counts).packets()).isEqualTo(-1);
        assertThat(calls.get() / (120 / stride + 2))
                .as("calls for each question")
                .isLessThan(10_000);
    }

    /** No rank is above 40 times the size. */
    private static Twins twins(Family family, int size, Random random) {
        return switch (family) {
            case COVERAGE -> budgets(40, size, random, budget -> random.nextInt(12) == 0 ? budget : 0);
            case CONCAVE_OF_WEIGHT -> budgets(4, 10 * size, random, budget -> random.nextInt(size / 4 + 1));
            case UNEVEN_WEIGHTS -> budgets(3, 12 * size, random, budget -> budget >> random.nextInt(28));
            case CARDINALITY -> {
                long[] ranks = random.longs(NAMES.size(), -size, 1)
                        .sorted()
                        .map(step -> -step)
                        .toArray();
                Arrays.parallelPrefix(ranks, Long::sum);
                yield new Twins(
                        Constraint.cardinality(Arrays.stream(ranks).boxed().toArray(Number[]::new)),
                        set -> set.isEmpty() ? 0 : ranks[set.size() - 1]);
            }
            case GRAPHIC -> {
                RandomConstraint graph = RandomConstraint.of(RandomConstraint.Kind.GRAPHIC, NAMES, random);
                long factor = size / 5;
                yield new Twins(
                        scaled(graph.constraint(), factor),
                        set -> factor * graph.halves().applyAsInt(set));
            }
        };
    }

    /** A constraint with every rank multiplied by twice the factor. */
    private static Constraint scaled(Constraint constraint, long factor) {
        Ranks ranks = Ranks.of(constraint);
        return new Ranks() {
            @Override
            public Object definition() {
                return "the same ranks, by another route";
            }

            @Override
            public Collection<BigFraction> numbers() {
                return ranks.numbers();
            }

            @Override
            public Polymatroid bind(Ground ground) {
                return ranks.bind(new Ground(
                        ground.resources(), amount -> ground.count(amount.multiply(2 * factor)), ground.unlimited()));
            }
        };
    }

    /** A sum of weights that are each cut off at a budget, which is also a flow through one hub for each budget. */
    private static Twins budgets(int hubs, int most, Random random, IntUnaryOperator weight) {
        int[] budgets = random.ints(hubs, 1, most + 1).toArray();
        Map<String, int[]> weights = new HashMap<>();
        List<Constraint.Arc> arcs = new ArrayList<>();
        NAMES.forEach(
                name -> weights.put(name, Arrays.stream(budgets).map(weight).toArray()));
        for (int hub = 0; hub < hubs; hub++) {
            arcs.add(new Constraint.Arc("source", "hub" + hub, budgets[hub]));
            for (String name : NAMES) {
                if (weights.get(name)[hub] > 0) {
                    arcs.add(new Constraint.Arc("hub" + hub, name, weights.get(name)[hub]));
                }
            }
        }
        return new Twins(Constraint.flow("source", arcs), set -> {
            long[] sums = new long[hubs];
            set.stream().map(weights::get).forEach(row -> Arrays.setAll(sums, hub -> sums[hub] + row[hub]));
            return IntStream.range(0, hubs)
                    .mapToLong(hub -> Math.min(sums[hub], budgets[hub]))
                    .sum();
        });
    }
}
