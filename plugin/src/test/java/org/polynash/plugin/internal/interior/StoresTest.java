package org.polynash.plugin.internal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Storage;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.Fitting;
import org.polynash.plugin.internal.search.Starts;

/** The parts of the interior-point method that only stores have. */
class StoresTest {
    private static final int PLAYERS = 12;
    private static final int PERIODS = 8;

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    /** Stores and plain players over windows, with owners, conduct, curved costs, and a limit that binds in the cheap slots. */
    private static Packets fleet(Random random) {
        Game.Builder game = Game.builder();
        List<String> slots = IntStream.range(0, PERIODS).mapToObj(t -> "t" + t).toList();
        for (int t = 0; t < PERIODS; t++) {
            Cost cost = Cost.polynomial(t % 2 * 40 + random.nextInt(5), 0.5, random.nextInt(2) / 1000.0);
            game.resource(Resource.of(slots.get(t), cost)
                    .withBackground(40)
                    .withLimit(50 + random.nextInt(1, 1000) / 1000.0));
        }
        for (int i = 0; i < PLAYERS; i++) {
            Player.Builder player = Player.builder("p" + i, 1)
                    .resources(slots.subList(random.nextInt(3), PERIODS - random.nextInt(3)))
                    .cap(3);
            if (i % 4 != 3) {
                player.storage(Storage.of(6 + random.nextInt(5), i == 0 ? 0 : 2)
                        .withInitial(3)
                        .withEfficiency(new BigFraction(i == 1 ? 81 : 90 + 10 * random.nextInt(2), 100)));
            }
            game.player((i % 3 == 0 ? player.owner("fleet") : player.conduct(random.nextInt(3) / 2.0)).build());
        }
        Lattice lattice = Lattice.of(game.build(), new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(16)));
        return new Packets(lattice, Starts.greedy(lattice));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aStepFromCondensedStoresSolvesTheWholeSystem(int seed) {
        Random random = new Random(seed);
        Packets start = fleet(random);
        Conditions conditions =
                new Conditions(new Complementarity(start.lattice(), seed % 5 == 0, new RankCuts(start)));
        Iterate point = new Iterate(conditions, Double.POSITIVE_INFINITY);
        NewtonSystem system = new NewtonSystem(conditions, () -> {});
        point.measure();
        Arrays.setAll(point.barrier, j -> point.barrier[j] == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 3)));
        point.factor(system, 0);
        double[] right = random.doubles(conditions.unknowns, -1, 1).toArray();
        double[] step = new double[right.length];
        double[] error = new double[right.length];

        system.solve(right, step);
        system.findError(right, step, error);

        assertThat(StoreGroup.allOf(conditions)).isNotEmpty();
        assertThat(error).containsExactly(new double[error.length], within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void roundingBreaksNoLimitWhereStoresHaveLosses(int seed) {
        Packets rounded = InteriorPoint.solve(fleet(new Random(seed)), Double.POSITIVE_INFINITY, false, () -> false)
                .profile();

        assertThat(rounded.tolls().isZero()).isFalse();
        assertThat(Fitting.keepsLimits(rounded)).isTrue();
    }
}
