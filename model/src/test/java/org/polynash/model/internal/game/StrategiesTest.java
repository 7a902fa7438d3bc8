package org.polynash.model.internal.game;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polynash.model.Game;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.testing.BruteForce;
import org.polynash.model.testing.RandomGames;

/** Every constraint, together with caps and minimums, against the list of all strategies. */
class StrategiesTest {
    private record Case(String name, Strategies strategies, Set<List<Integer>> all, List<Integer> row, int[] order) {}

    private static final List<Case> CASES = new ArrayList<>();

    static {
        for (long seed = 0; seed < 120; seed++) {
            Random random = RandomGames.random(seed);
            BruteForce brute = new BruteForce(RandomGames.ranked(seed, 4, 4), 1);
            Game game = brute.ranked().game();
            Lattice lattice = Lattice.of(game, brute.packetSize());
            for (int i = 0; i < lattice.playerCount(); i++) {
                List<List<Integer>> all = brute.strategies(game.players().get(i));
                List<Integer> row = all.get(random.nextInt(all.size()));
                List<Integer> order =
                        new ArrayList<>(IntStream.range(0, row.size()).boxed().toList());
                Collections.shuffle(order, random);
                CASES.add(new Case(
                        game + ", player " + i,
                        lattice.strategies(i),
                        Set.copyOf(all),
                        row,
                        order.stream().mapToInt(Integer::intValue).toArray()));
            }
        }
    }

    @Test
    void theGreedyBaseIsTheLargestStrategyInItsOrder() {
        for (Case sample : CASES) {
            List<Integer> largest = Collections.max(
                    sample.all(),
                    Comparator.comparing(
                            row -> Arrays.stream(sample.order()).map(row::get).toArray(), Arrays::compare));
            assertThat(row(sample.strategies().greedy(sample.order())))
                    .as(sample.name())
                    .isEqualTo(largest);
        }
    }

    @Test
    void theExchangeCapacityEndsAtTheLastStrategy() {
        for (Case sample : CASES) {
            for (int from : sample.order()) {
                for (int to : sample.order()) {
                    if (from != to) {
                        int capacity = 0;
                        List<Integer> next = BruteForce.moved(sample.row(), from, to);
                        for (; sample.all().contains(next); capacity++) {
                            assertThat(sample.strategies().contains(counts(next)))
                                    .as(sample.name())
                                    .isTrue();
                            next = BruteForce.moved(next, from, to);
                        }
                        assertThat(sample.strategies().contains(counts(next)))
                                .as(sample.name())
                                .isFalse();
                        assertThat(sample.strategies().exchangeCapacity(counts(sample.row()), from, to))
                                .as(sample.name())
                                .isEqualTo(capacity);
                    }
                }
            }
        }
    }

    @Test
    void theMostOnASlotIsThatOfSomeStrategy() {
        for (Case sample : CASES) {
            List<Integer> most = IntStream.range(0, sample.row().size())
                    .mapToObj(slot -> sample.all().stream()
                            .mapToInt(row -> row.get(slot))
                            .max()
                            .orElseThrow())
                    .toList();
            assertThat(row(sample.strategies().mostAlone())).as(sample.name()).isEqualTo(most);
        }
    }

    @Test
    void theNearestStrategyKeepsAsMuchOfAWishAsAnyDoes() {
        Random random = RandomGames.random(0);
        for (Case sample : CASES) {
            List<Integer> wish = random.ints(sample.row().size(), -1, 9).boxed().toList();
            List<Integer> nearest = row(sample.strategies().nearest(counts(wish), sample.order()));
            assertThat(sample.all()).as(sample.name()).contains(nearest);
            assertThat(kept(nearest, wish))
                    .as(sample.name())
                    .isEqualTo(sample.all().stream()
                            .mapToInt(row -> kept(row, wish))
                            .max()
                            .orElseThrow());
        }
    }

    private static int kept(List<Integer> row, List<Integer> wish) {
        return IntStream.range(0, row.size())
                .map(slot -> Math.min(row.get(slot), wish.get(slot)))
                .sum();
    }

    private static BigInteger[] counts(List<Integer> row) {
        return row.stream().map(BigInteger::valueOf).toArray(BigInteger[]::new);
    }

    private static List<Integer> row(BigInteger[] counts) {
        return Arrays.stream(counts).map(BigInteger::intValueExact).toList();
    }
}
