package org.polynash.model.internal.polymatroid;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polynash.model.testing.RandomConstraint;
import org.polynash.model.testing.RandomGames;

/** Every polymatroid against all of its subsets, at small counts and at counts that no double can tell apart. */
class PolymatroidContractTest {
    private static final BigInteger HUGE = BigInteger.TEN.pow(30).add(BigInteger.valueOf(7));
    private static final int SEEDS = 120;

    @ParameterizedTest
    @EnumSource(RandomConstraint.Kind.class)
    void roomAndTightSetsStayRightAsAFillingMoves(RandomConstraint.Kind kind) {
        for (long seed = 0; seed < SEEDS; seed++) {
            Random random = RandomGames.random(seed);
            Subsets subsets = Subsets.of(kind, random, seed % 2 == 0 ? ONE : HUGE);
            BigInteger[] counts = subsets.nothing();
            Filling filling = subsets.polymatroid().at(counts);
            for (int step = 0; step < 25; step++) {
                int e = random.nextInt(counts.length);
                BigInteger room = subsets.leastSlack(counts, 1 << e);
                BigInteger change =
                        random.nextInt(4) == 0 ? part(counts[e], random).negate() : part(room, random);
                if (change.signum() >= 0 && random.nextBoolean()) {
                    BigInteger wish = change.equals(room) ? room.add(part(HUGE, random)) : change;
                    assertThat(filling.fill(e, wish)).as("seed %d", seed).isEqualTo(change);
                } else {
                    filling.add(e, change);
                }
                counts[e] = counts[e].add(change);
                Filling asked = step % 5 == 4 ? subsets.polymatroid().at(counts) : filling;
                for (int f = 0; f < counts.length; f++) {
                    assertRoom(subsets, counts, f, asked.room(f), seed);
                }
                assertExchanges(subsets, counts, asked, random, seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(RandomConstraint.Kind.class)
    void theShortfallIsThatOfAMostViolatedSet(RandomConstraint.Kind kind) {
        int violated = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Random random = RandomGames.random(seed);
            Subsets subsets = Subsets.of(kind, random, seed % 2 == 0 ? ONE : HUGE);
            BigInteger[] counts = subsets.nothing();
            Separation separation = subsets.polymatroid().separation(counts.length);
            for (int step = 0; step < 14; step++) {
                int lowered = random.nextInt(counts.length);
                if (step > 6) {
                    counts[lowered] = part(counts[lowered], random);
                    separation.set(lowered, counts[lowered]);
                }
                int e = random.nextInt(counts.length);
                BigInteger excess =
                        step < 3 ? ZERO : step < 8 ? ONE : subsets.half().multiply(BigInteger.TWO);
                counts[e] = counts[e].add(
                        part(subsets.leastSlack(counts, 1 << e).max(ZERO).add(excess), random));
                separation.set(e, counts[e]);
                TightestSet found = step % 3 == 0 ? subsets.polymatroid().shortfall(counts) : separation.shortfall();
                assertThat(found.packets())
                        .as("seed %d", seed)
                        .isEqualTo(subsets.leastSlack(counts, 0))
                        .isEqualTo(subsets.slack(counts, mask(found.tight())));
                violated -= found.packets().signum();
            }
        }
        assertThat(violated).isBetween(SEEDS, 11 * SEEDS);
    }

    @ParameterizedTest
    @EnumSource(RandomConstraint.Kind.class)
    void aBlockAboveATightSetFallsShortByAsMuchAsTheWholePoint(RandomConstraint.Kind kind) {
        int violated = 0;
        for (long seed = 0; seed < 4 * SEEDS; seed++) {
            Random random = RandomGames.random(seed);
            Subsets subsets = Subsets.of(kind, random, seed % 2 == 0 ? ONE : HUGE);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, subsets.size()).boxed().toList());
            Collections.shuffle(order, random);
            int from = random.nextInt(order.size()) / 2;
            int to = order.size() - random.nextInt(order.size() - from) / 2;
            BigInteger[] counts = subsets.nothing();
            Separation separation = subsets.polymatroid().separation(counts.length);
            int prefix = 0;
            for (int j = 0; j < to; j++) {
                int e = order.get(j);
                // The greedy base makes the prefix tight. Each load of the block fits on it alone, or just fails to.
                BigInteger room = subsets.slack(counts, prefix | 1 << e);
                counts[e] = j < from ? room : part(room.add(ONE), random);
                prefix |= j < from ? 1 << e : 0;
                separation.set(e, counts[e]);
            }
            TightestSet found =
                    separation.shortfall(order.stream().mapToInt(e -> e).toArray(), from, to);
            assertThat(found.packets())
                    .as("seed %d", seed)
                    .isEqualTo(subsets.leastSlack(counts, 0))
                    .isEqualTo(subsets.slack(counts, mask(found.tight()) | prefix));
            violated -= found.packets().signum();
        }
        assertThat(violated).isBetween(SEEDS / 2, 7 * SEEDS / 2);
    }

    private static void assertExchanges(
            Subsets subsets, BigInteger[] counts, Filling filling, Random random, long seed) {
        List<Integer> loaded = new ArrayList<>(IntStream.range(0, counts.length)
                .filter(e -> counts[e].signum() > 0 && random.nextInt(4) > 0)
                .boxed()
                .toList());
        Collections.shuffle(loaded, random);
        int[] expected = IntStream.range(0, counts.length)
                .map(to -> loaded.stream()
                        .filter(from -> subsets.capacity(counts, from, to).signum() > 0)
                        .findFirst()
                        .orElse(-1))
                .toArray();
        assertThat(filling.firstSources(loaded.stream().mapToInt(e -> e).toArray()))
                .as("seed %d", seed)
                .isEqualTo(expected);
        int from = random.nextInt(counts.length);
        int to = random.nextInt(counts.length);
        BigInteger most = part(counts[from], random);
        assertThat(List.of(filling.exchangeCapacity(from, to, most), filling.room(to, most)))
                .as("seed %d", seed)
                .isEqualTo(List.of(
                        subsets.capacity(counts, from, to).min(most),
                        subsets.leastSlack(counts, 1 << to).min(most)));
    }

    private static void assertRoom(Subsets subsets, BigInteger[] counts, int e, TightestSet found, long seed) {
        BigInteger least = subsets.leastSlack(counts, 1 << e);
        int smallest = subsets.around(1 << e)
                .filter(set -> subsets.slack(counts, set).equals(least))
                .reduce(-1, (left, right) -> left & right);
        int relevant = IntStream.range(0, counts.length)
                .filter(f -> f == e || counts[f].signum() > 0)
                .map(f -> 1 << f)
                .sum();
        int tight = mask(found.tight());
        assertThat(List.of(found.packets(), subsets.slack(counts, tight), tight & relevant))
                .as("room, slack and set for seed %d", seed)
                .isEqualTo(List.of(least, least, smallest));
    }

    /** All of an amount, all but a packet, a packet, or anything between. */
    private static BigInteger part(BigInteger whole, Random random) {
        return switch (random.nextInt(6)) {
            case 0, 1 -> whole;
            case 2 -> whole.subtract(ONE).max(ZERO);
            case 3 -> whole.min(ONE);
            default -> new BigInteger(128, random).mod(whole.add(ONE));
        };
    }

    private static int mask(BitSet set) {
        return set.stream().map(e -> 1 << e).sum();
    }

    /** A polymatroid beside the rank of each subset, with {@code half} packets in 1/2. */
    private record Subsets(Polymatroid polymatroid, int size, List<BigInteger> ranks, BigInteger half) {
        private static final int UNLIMITED = 100;

        static Subsets of(RandomConstraint.Kind kind, Random random, BigInteger half) {
            List<String> names =
                    new ArrayList<>(List.of("a", "b", "c", "d", "e", "f", "g").subList(0, random.nextInt(1, 8)));
            RandomConstraint sample = RandomConstraint.of(kind, List.copyOf(names), random);
            Collections.shuffle(names, random);
            Ground ground = new Ground(
                    names,
                    amount -> amount.multiply(2).multiply(half).getNumerator(),
                    half.multiply(BigInteger.valueOf(UNLIMITED)));
            List<BigInteger> ranks = RandomConstraint.subsets(names).stream()
                    .map(set -> half.multiply(BigInteger.valueOf(
                            Math.min(UNLIMITED, sample.halves().applyAsInt(set)))))
                    .toList();
            return new Subsets(Ranks.of(sample.constraint()).bind(ground), names.size(), ranks, half);
        }

        BigInteger[] nothing() {
            return Collections.nCopies(size, ZERO).toArray(BigInteger[]::new);
        }

        IntStream around(int required) {
            return IntStream.range(0, ranks.size()).filter(set -> (set & required) == required);
        }

        BigInteger slack(BigInteger[] counts, int set) {
            BigInteger slack = ranks.get(set);
            for (int e = 0; e < size; e++) {
                slack = (set >> e & 1) == 0 ? slack : slack.subtract(counts[e]);
            }
            return slack;
        }

        /** An exchange is held up by the sets that it enters. */
        BigInteger capacity(BigInteger[] counts, int from, int to) {
            return around(1 << to)
                    .filter(set -> (set >> from & 1) == 0)
                    .mapToObj(set -> slack(counts, set))
                    .reduce(counts[from], BigInteger::min);
        }

        BigInteger leastSlack(BigInteger[] counts, int required) {
            return around(required)
                    .mapToObj(set -> slack(counts, set))
                    .reduce(BigInteger::min)
                    .orElseThrow();
        }
    }
}
