package org.polynash.plugin.internal.search;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.testing.RandomGames;
import org.polynash.reference.Validator;

class SearchTest {
    private static Packets randomStart(long seed, int packetsPerUnit) {
        Lattice lattice = Lattice.of(RandomGames.mixed(seed), new BigFraction(1, packetsPerUnit));
        Random random = new Random(seed);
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
        return new Packets(lattice, rows);
    }

    /** Runs a search on the smallest budgets, so that it has to resume after every move. Returns its exchanges. */
    static long finish(Predicate<SearchBudget> advance) {
        long exchanges = 0;
        for (boolean over = false; !over; ) {
            SearchBudget budget = new SearchBudget(0, () -> false);
            over = advance.test(budget);
            exchanges += budget.exchanges().size();
        }
        return exchanges;
    }

    private static Packets repaired(Packets start) {
        SearchState state = new SearchState(start);
        finish(Repair.byOwners(state)::advance);
        return state.profile();
    }

    private static Packets halved(Packets start, long seed, int sweepsPerLevel) {
        SearchState state = new SearchState(start);
        finish(new Halving(state, null, seed, sweepsPerLevel)::advance);
        return state.profile();
    }

    @Test
    void repairEndsInAnEquilibriumFromRandomStarts() {
        for (long seed = 1; seed <= 100; seed++) {
            assertThat(Validator.validate(repaired(randomStart(seed, 4))).isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void halvingEndsInAnEquilibriumWithASingleSweepForEachLevel() {
        for (long seed = 1; seed <= 50; seed++) {
            assertThat(Validator.validate(halved(randomStart(seed, 1000), seed, 1))
                            .isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void afterHalvingOrRepairNoOwnerGainsByAnyChangeOfItsRows() {
        for (long seed = 1; seed <= 100; seed++) {
            Enumeration game = Enumeration.of(seed, true);
            Packets start = game.packets(game.pick(new Random(seed)));
            if (game.size() <= 2000) {
                List<List<Integer>> end = Enumeration.rows(seed % 2 == 0 ? repaired(start) : halved(start, seed, 2));

                assertThat(game.allows(end) && game.nobodyGains(end, Map.of()))
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }

    @Test
    void theBestChainIsTheBestOfAllChangesOfAnOwnersRows() {
        int chains = 0;
        for (long seed = 1; seed <= 300; seed++) {
            Enumeration game = Enumeration.of(seed, true);
            List<List<Integer>> profile = game.pick(new Random(seed));
            SearchState state = new SearchState(game.packets(profile));
            for (int owner = 0;
                    game.size() <= 2000 && owner < state.lattice().owners().count();
                    owner++) {
                List<Exchange> chain = state.bestChain(owner);
                List<Integer> team = game.team(state.lattice().owners().members(owner)[0]);

                assertThat(
                                chain.isEmpty()
                                        ? BigFraction.ZERO
                                        : chain.get(0).saving().toFraction().multiply(Enumeration.PACKET))
                        .as("seed %d, owner %d", seed, owner)
                        .isEqualTo(game.bestGain(profile, team, Map.of()));
                chains += chain.size() > 1 ? 1 : 0;
            }
        }
        assertThat(chains).isPositive();
    }

    @Test
    void theScoreFollowsChangesOfRowsAndIsZeroJustWhenNobodyGains() {
        int content = 0;
        for (long seed = 1; seed <= 60; seed++) {
            Enumeration game = Enumeration.of(seed, true);
            Random random = new Random(seed);
            IncrementalScore score = new IncrementalScore(game.packets(game.pick(random)));
            for (int change = 0; game.size() <= 500 && change < 4; change++) {
                List<List<Integer>> profile = game.pick(random);
                Packets packets = game.packets(profile);
                IntStream.range(0, 3).forEach(player -> score.update(player, packets.counts()[player]));

                assertThat(score.totalGain()).isEqualTo(new IncrementalScore(packets).totalGain());
                assertThat(score.totalGain().signum() == 0)
                        .as("seed %d", seed)
                        .isEqualTo(game.nobodyGains(profile, Map.of()));
                content += score.totalGain().signum() == 0 ? 1 : 0;
            }
        }
        assertThat(content).isGreaterThan(5);
    }

    @Test
    void aGainThatDoublesCannotSeeOrHoldIsFound() {
        Game game = Game.builder()
                .resource("dearer", Cost.parse("1.00000000000000000000000000000001"))
                .resource("cheaper", Cost.parse("1"))
                .player("p", 1)
                .build();
        for (int digits : new int[] {0, 400}) {
            Lattice lattice = Lattice.of(game, new BigFraction(ONE, BigInteger.TEN.pow(digits)));

            assertThat(new IncrementalScore(new Packets(lattice, Starts.greedy(lattice))).totalGain())
                    .isEqualByComparingTo(BigDecimal.ONE.movePointLeft(32 + digits));
        }
    }

    @Test
    void priceTakersWhoCanOnlyCreepPastEachOtherTradePlacesInFewExchanges() {
        // Each finds the other's resource cheaper by 1e-5, and a move alone makes it dearer at slope 1: 200,000 moves.
        Game game = Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("x"))
                .player(Player.builder("p", 1)
                        .resources("a", "b")
                        .cost("a", Cost.parse("x + 0.00001"))
                        .conduct(0)
                        .build())
                .player(Player.builder("q", 1)
                        .resources("b", "a")
                        .cost("b", Cost.parse("x + 0.00001"))
                        .conduct(0)
                        .build())
                .build();
        Lattice lattice = Lattice.of(game, new BigFraction(ONE, BigInteger.TEN.pow(15)));
        SearchState state = new SearchState(new Packets(lattice, Starts.greedy(lattice)));

        assertThat(finish(new Halving(state, null, 0, Search.SWEEPS_PER_LEVEL)::advance))
                .isLessThan(100_000);
        assertThat(state.profile().load("p", "b")).isEqualTo(BigFraction.ONE);
        assertThat(state.profile().load("q", "a")).isEqualTo(BigFraction.ONE);
    }

    @Test
    void repairContinuesACostByItsTangentPastTheReachableLoads() {
        // Convex up to the load 1 and no further. Its only packet costs 14 there and 1 elsewhere.
        Game game = Game.builder()
                .resource("edge", Cost.parse("15x^2 - x^6"))
                .resource("flat", Cost.parse("1"))
                .player("p", 1)
                .build();
        Packets start = new Packets(Lattice.of(game, BigFraction.ONE), new BigInteger[][] {{ONE, ZERO}});

        assertThat(repaired(start).packets("p", "flat")).isEqualTo(ONE);
    }
}
