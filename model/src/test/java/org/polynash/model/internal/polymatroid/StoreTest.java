package org.polynash.model.internal.polymatroid;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Storage;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Strategies;

/** A store's polymatroid against the list of all its schedules. */
class StoreTest {
    private static final int PERIODS = 3;

    private static Player randomStore(Random random) {
        int reserve = random.nextInt(2);
        int capacity = reserve + random.nextInt(4);
        int initial = reserve + random.nextInt(capacity - reserve + 1);
        int last = Math.max(initial - 1, reserve + random.nextInt(capacity - reserve + 1));
        return Player.builder("s", 0)
                .storage(Storage.of(capacity, Map.of("0", random.nextInt(3), "1", 1 + random.nextInt(2)))
                        .withInitial(initial)
                        .withReserve(reserve))
                .demand(last - initial)
                .cap(2)
                .cap("1", random.nextInt(3))
                .build();
    }

    /** Every row within the caps, by the definition, that is a schedule or else that is none. */
    private static List<List<Integer>> rows(Player player, boolean schedules) {
        Storage storage = player.storage().orElseThrow();
        List<List<Integer>> rows = new ArrayList<>();
        for (int code = 0; code < 729; code++) {
            Integer[] row = new Integer[2 * PERIODS];
            int level = storage.initial().intValue();
            boolean boxed = true;
            boolean held = true;
            for (int t = 0, rest = code; t < PERIODS; t++, rest /= 9) {
                row[t] = rest % 3;
                row[PERIODS + t] = -(rest / 3 % 3);
                level += row[t] + row[PERIODS + t];
                boxed &= row[t] <= player.cap("" + t).orElseThrow().intValue()
                        && -row[PERIODS + t] <= storage.discharge("" + t).intValue();
                held &= level >= storage.reserve().intValue()
                        && level <= storage.capacity().intValue();
            }
            if (boxed
                    && schedules
                            == (held
                                    && level
                                            == storage.initial()
                                                    .add(player.demand())
                                                    .intValue())) {
                rows.add(List.of(row));
            }
        }
        return rows;
    }

    private static BigInteger[] counts(List<Integer> row) {
        return row.stream().map(BigInteger::valueOf).toArray(BigInteger[]::new);
    }

    private static List<Integer> row(BigInteger[] counts) {
        return Arrays.stream(counts).map(BigInteger::intValue).toList();
    }

    private static Strategies strategies(Player player) {
        Game.Builder game = Game.builder().player(player);
        IntStream.range(0, PERIODS).forEach(t -> game.resource("" + t, Cost.parse("x")));
        return Strategies.of(IndexedGame.of(game.build()), 0, BigFraction.ONE);
    }

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGreedyBaseIsTheCheapestScheduleAndAnyRowHasANearOne(int seed) {
        Random random = new Random(seed);
        Player player = randomStore(random);
        Strategies strategies = strategies(player);
        List<List<Integer>> schedules = rows(player, true);
        int[] prices = random.ints(2 * PERIODS, -9, 10).toArray();
        int[] order = IntStream.range(0, prices.length)
                .boxed()
                .sorted(Comparator.comparingInt(slot -> prices[slot]))
                .mapToInt(slot -> slot)
                .toArray();
        ToIntFunction<List<Integer>> cost = row -> IntStream.range(0, prices.length)
                .map(slot -> prices[slot] * row.get(slot))
                .sum();
        List<Integer> greedy = row(strategies.greedy(order));
        assertThat(schedules)
                .contains(greedy)
                .allMatch(row -> strategies.contains(counts(row)) && cost.applyAsInt(row) >= cost.applyAsInt(greedy));
        for (List<Integer> broken : rows(player, false)) {
            assertThat(strategies.contains(counts(broken))).isFalse();
            assertThat(schedules).contains(row(strategies.nearest(counts(broken), order)));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anExchangeFitsJustIfItLeadsToASchedule(int seed) {
        Player player = randomStore(new Random(seed));
        Strategies strategies = strategies(player);
        Set<List<Integer>> schedules = new HashSet<>(rows(player, true));
        for (List<Integer> row : schedules) {
            Filling filling = strategies.polymatroid().at(counts(row));
            for (int pair = 0; pair < row.size() * row.size(); pair++) {
                int from = pair / row.size();
                int to = pair % row.size();
                int most = 0;
                List<Integer> moved = new ArrayList<>(row);
                do {
                    moved.set(from, moved.get(from) - 1);
                    moved.set(to, moved.get(to) + 1);
                } while (from != to && schedules.contains(moved) && ++most > 0);
                if (from != to
                        && row.get(from) > strategies.minimum(from).intValue()
                        && row.get(to) < strategies.cap(to).intValue()) {
                    assertThat(strategies.exchangeCapacity(counts(row), from, to))
                            .isEqualTo(most);
                    assertThat(filling.firstSources(new int[] {from})[to] == from)
                            .isEqualTo(most > 0);
                    assertThat(filling.room(to).tight().get(from)).isEqualTo(most > 0);
                }
            }
        }
    }
}
