package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.RandomGames;
import org.polynash.reference.Validator;

class SearchTest {
    private static Lattice lattice(long seed, int packetsPerUnit) {
        return Lattice.of(RandomGames.mixed(seed), new BigFraction(1, packetsPerUnit));
    }

    private static BigInteger[][] randomStart(Lattice lattice, Random random) {
        BigInteger[][] rows = new BigInteger[lattice.playerCount()][];
        for (int i = 0; i < rows.length; i++) {
            Strategies strategies = lattice.strategies(i);
            int[] order = IntStream.range(0, strategies.size()).toArray();
            Shuffle.inPlace(order, random);
            BigInteger[] wish = new BigInteger[order.length];
            Arrays.setAll(
                    wish,
                    slot -> BigInteger.valueOf(
                            random.nextInt(strategies.demand().intValueExact() + 1)));
            rows[i] = strategies.nearest(wish, order);
        }
        return rows;
    }

    /** Runs a search in the shortest stints, so that it has to resume after every exchange. */
    private static Verdict finish(SearchState board, Consumer<SearchBudget> search) {
        SearchBudget stint;
        do {
            stint = new SearchBudget(0, () -> false);
            search.accept(stint);
        } while (!stint.exchanges().isEmpty());
        return Validator.validate(new Packets(board.lattice(), board.rows()));
    }

    @Test
    void repairEndsInAnEquilibriumFromRandomStarts() {
        for (long seed = 1; seed <= 200; seed++) {
            Lattice lattice = lattice(seed, 4);
            SearchState board = new SearchState(lattice, randomStart(lattice, new Random(seed)));

            assertThat(finish(board, Repair.byOwners(board)::advance).isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void halvingEndsInAnEquilibriumWithASingleSweepForEachLevel() {
        for (long seed = 1; seed <= 100; seed++) {
            Lattice lattice = lattice(seed, 1000);
            SearchState board = new SearchState(lattice, randomStart(lattice, new Random(seed)));

            assertThat(finish(board, new Halving(board, seed, 1)::advance).isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void repairContinuesACostByItsTangentPastTheReachableLoads() {
        // Convex up to the load 1 and no further. Its only packet costs 14 there and 1 elsewhere.
        Game game = Game.builder()
                .resource("edge", Cost.parse("15x^2 - x^6"))
                .resource("flat", Cost.parse("1"))
                .player("p", 1)
                .build();
        Lattice lattice = Lattice.of(game, BigFraction.ONE);
        SearchState board = new SearchState(lattice, new BigInteger[][] {{ONE, ZERO}});

        assertThat(finish(board, Repair.byOwners(board)::advance).profile().packets("p", "flat"))
                .isEqualTo(ONE);
    }

    @Test
    void theBestExchangeIsTheBestOfAllFeasiblePairs() {
        int improvable = 0;
        for (long seed = 1; seed <= 150; seed++) {
            Lattice lattice = lattice(seed, 8);
            BigInteger[][] rows = randomStart(lattice, new Random(seed));
            SearchState board = new SearchState(lattice, rows);
            for (int i = 0; i < rows.length; i++) {
                Exchange best = board.bestExchange(i);
                BigFraction saving =
                        best == null ? BigFraction.ZERO : best.saving().toFraction();
                assertThat(saving)
                        .as("seed %d, player %d", seed, i)
                        .isEqualTo(bestSavingByBruteForce(lattice, rows, i, ONE));
                improvable += best == null ? 0 : 1;
            }
        }
        assertThat(improvable).isGreaterThan(100);
    }

    private static BigFraction bestSavingByBruteForce(
            Lattice lattice, BigInteger[][] rows, int player, BigInteger step) {
        BigFraction best = BigFraction.ZERO;
        for (int from = 0; from < rows[player].length; from++) {
            for (int to = 0; to < rows[player].length; to++) {
                BigInteger[][] moved = rows.clone();
                moved[player] = rows[player].clone();
                moved[player][from] = moved[player][from].subtract(step);
                moved[player][to] = moved[player][to].add(step);
                if (lattice.strategies(player).contains(moved[player])) {
                    BigFraction saving = paid(lattice, rows, player).subtract(paid(lattice, moved, player));
                    best = saving.compareTo(best) > 0 ? saving : best;
                }
            }
        }
        return best;
    }

    /** A player's cost over the packet size, from its definition. */
    private static BigFraction paid(Lattice lattice, BigInteger[][] rows, int player) {
        BigInteger[] totals = lattice.totals(rows);
        BigFraction sum = BigFraction.ZERO;
        for (int slot = 0; slot < rows[player].length; slot++) {
            int e = lattice.slots(player)[slot];
            BigFraction load =
                    lattice.game().background(e).add(lattice.packetSize().multiply(totals[e]));
            sum = sum.add(lattice.cost(player, slot).value(load).multiply(rows[player][slot]));
        }
        return sum;
    }
}
