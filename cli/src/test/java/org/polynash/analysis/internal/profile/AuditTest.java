package org.polynash.analysis.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.model.Constraint;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.reference.internal.Audit;
import org.polynash.reference.internal.Reply;

/** Holds the audit of random profiles to a search over a grid of each player's splits. */
class AuditTest {
    private static final int DEMAND = 6;
    private static final int STEPS = 20;
    private static final List<String> RESOURCES = List.of("0", "1", "2");

    private final double[][] loads = new double[2][];
    private final int[][] coefficients = new int[3][];

    private double cost(int player, double[] own) {
        return IntStream.range(0, 3)
                .mapToDouble(e -> {
                    double x = own[e] + loads[1 - player][e];
                    return own[e] * (coefficients[e][0] + coefficients[e][1] * x + coefficients[e][2] * x * x);
                })
                .sum();
    }

    /** No resource takes more than 4, and no two more than 5. */
    private static boolean isFeasible(double[] own) {
        return Arrays.stream(own).allMatch(load -> load >= 1 - 1e-9 && load <= 4 + 1e-9)
                && Math.abs(Arrays.stream(own).sum() - DEMAND) < 1e-9;
    }

    private double gainOnTheGrid(int player) {
        double least = cost(player, loads[player]);
        for (int i = 0; i <= DEMAND * STEPS; i++) {
            for (int j = 0; j <= DEMAND * STEPS; j++) {
                double[] own = {(double) i / STEPS, (double) j / STEPS, DEMAND - (double) (i + j) / STEPS};
                least = isFeasible(own) ? Math.min(least, cost(player, own)) : least;
            }
        }
        return cost(player, loads[player]) - least;
    }

    @Test
    void boundsHoldAndTheDeviationIsFeasibleRealAndBest() throws IOException {
        Random random = new Random(11);
        for (int run = 0; run < 40; run++) {
            Game.Builder game = Game.builder();
            for (int e = 0; e < 3; e++) {
                coefficients[e] = new int[] {random.nextInt(20), 1 + random.nextInt(3), random.nextInt(3)};
                game.resource(
                        RESOURCES.get(e), Cost.polynomial(coefficients[e][0], coefficients[e][1], coefficients[e][2]));
            }
            StringBuilder csv = new StringBuilder();
            CsvWriter table = new CsvWriter(csv, "player", "resource", "load");
            for (int i = 0; i < 2; i++) {
                game.player(Player.builder(String.valueOf(i), DEMAND)
                        .constraint(Constraint.cardinality(4, 5, 6))
                        .build());
                double first = 1 + random.nextInt(13) / 8.0;
                double second = 1 + random.nextInt(13) / 8.0;
                loads[i] = new double[] {first, second, DEMAND - first - second};
                for (int e = 0; e < 3; e++) {
                    table.row(i, e, loads[i][e]);
                }
            }
            InputStream in = new ByteArrayInputStream(csv.toString().getBytes(StandardCharsets.UTF_8));
            check(LoadProfile.read(game.build(), "p.csv", in, null, note -> {})
                    .audit(new BigFraction(1, 1_000_000), null));
        }
    }

    private void check(Audit audit) {
        assertThat(audit.violation()).isEmpty();
        audit.regrets()
                .forEach((player, bound) ->
                        assertThat(bound.toDouble()).isGreaterThan(gainOnTheGrid(Integer.parseInt(player)) - 1e-9));
        Reply deviation = audit.deviation().orElseThrow();
        int player = deviation.player();
        double[] own = loads[player].clone();
        deviation
                .changes()
                .forEach(change ->
                        own[RESOURCES.indexOf(change.place())] = change.after().toDouble());
        assertThat(isFeasible(own)).isTrue();
        assertThat(deviation.gain().toDouble())
                .isCloseTo(cost(player, loads[player]) - cost(player, own), within(1e-9))
                .isGreaterThan(gainOnTheGrid(player) - 1e-6);
    }
}
