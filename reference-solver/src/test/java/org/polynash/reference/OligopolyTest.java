package org.polynash.reference;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.testing.RandomGames;

/** Oligopolies through their reduction, against profits written out from the definition and against closed forms. */
class OligopolyTest {
    private static Firm.Builder firm(String id, String cost) {
        return Firm.builder(id).cost(Cost.parse(cost));
    }

    private static Oligopoly market(String price, Firm.Builder... firms) {
        Oligopoly.Builder oligopoly = Oligopoly.builder().market("home", Cost.parse(price));
        Arrays.stream(firms).forEach(firm -> oligopoly.firm(firm.build()));
        return oligopoly.build();
    }

    @Test
    void profitAndTheReducedGamesCostDifferByAConstant() {
        for (long seed = 0; seed < 60; seed++) {
            Random random = RandomGames.random(seed);
            Oligopoly oligopoly = RandomGames.markets(seed);
            Lattice lattice = Lattice.of(oligopoly, BigFraction.ONE_HALF);
            Map<String, BigFraction> constants = new HashMap<>();
            for (int trial = 0; trial < 4; trial++) {
                BigInteger[][] counts = new BigInteger[lattice.playerCount()][];
                Arrays.setAll(counts, i -> {
                    int size = lattice.slots(i).length;
                    BigInteger[] wish = random.longs(size, 0, 6)
                            .mapToObj(BigInteger::valueOf)
                            .toArray(BigInteger[]::new);
                    return lattice.strategies(i)
                            .nearest(wish, IntStream.range(0, size).toArray());
                });
                Packets profile = new Packets(lattice, counts);
                Result result = Solved.judged(profile);
                for (int i = 0; i < counts.length; i++) {
                    Result.FirmOutcome outcome = result.firms().get(i);
                    BigFraction profit = profit(oligopoly, oligopoly.firms().get(i), profile, outcome.plants());
                    BigFraction sum = profit.add(cost(profile, i));
                    assertThat(sum)
                            .as("seed %d", seed)
                            .isEqualTo(constants.computeIfAbsent(outcome.id(), first -> sum));
                    assertThat(outcome.profit()).isCloseTo(Numbers.toDouble(profit), within(1e-9));
                }
            }
        }
    }

    private static BigFraction cost(Packets profile, int player) {
        Lattice lattice = profile.lattice();
        BigInteger[] totals = lattice.totals(profile.counts());
        BigFraction cost = BigFraction.ZERO;
        for (int slot = 0; slot < lattice.slots(player).length; slot++) {
            BigFraction price = lattice.cost(player, slot)
                    .value(lattice.packetSize().multiply(totals[lattice.slots(player)[slot]]));
            cost = cost.add(price.multiply(lattice.packetSize()).multiply(profile.counts()[player][slot]));
        }
        return cost;
    }

    private static BigFraction profit(
            Oligopoly oligopoly, Firm firm, Profile profile, List<Result.PlantOutcome> plants) {
        BigFraction profit = BigFraction.ZERO;
        BigFraction output = BigFraction.ZERO;
        for (Oligopoly.Market market : oligopoly.markets()) {
            BigFraction own = profile.load(firm.id(), market.id());
            profit = profit.add(own.multiply(price(firm, market).value(quantity(oligopoly, market, profile))));
            output = output.add(own);
        }
        for (int p = 0; p < plants.size(); p++) {
            BigFraction made = profile.packetSize().multiply(plants.get(p).packets());
            profit = profit.subtract(firm.plants().get(p).cost().value(made));
            output = output.subtract(made);
        }
        if (!plants.isEmpty()) {
            assertThat(output).isEqualTo(BigFraction.ZERO);
        }
        return profit.subtract(firm.cost().value(output));
    }

    private static Cost price(Firm firm, Oligopoly.Market market) {
        return firm.prices().getOrDefault(market.id(), market.price().orElseThrow());
    }

    private static BigFraction quantity(Oligopoly oligopoly, Oligopoly.Market market, Profile profile) {
        return oligopoly.firms().stream()
                .map(firm -> profile.load(firm.id(), market.id()))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** The reduction bounds a firm's output; a better choice beyond that bound would void the certificate. */
    @Test
    void noFirmGainsByAnyQuantitiesWithinItsOwnLimits() {
        for (long seed = 0; seed < 40; seed++) {
            Oligopoly oligopoly = RandomGames.markets(seed, 2, 2);
            Profile profile = Solved.at(0.5, oligopoly).profile();
            for (Firm firm : oligopoly.firms().stream()
                    .filter(any -> any.plants().isEmpty())
                    .toList()) {
                List<BigFraction> first = revenues(oligopoly, firm, 0, profile);
                List<BigFraction> second = revenues(oligopoly, firm, 1, profile);
                List<BigFraction> profits = new ArrayList<>();
                for (int halves = 0; halves < 40; halves++) {
                    BigFraction output = new BigFraction(halves, 2);
                    BigFraction cost = firm.cost().value(output);
                    for (int part = 0;
                            part <= halves && output.compareTo(firm.capacity().orElse(output)) <= 0;
                            part++) {
                        if (part < first.size() && halves - part < second.size()) {
                            profits.add(first.get(part)
                                    .add(second.get(halves - part))
                                    .subtract(cost));
                        }
                    }
                }
                assertThat(profit(oligopoly, firm, profile, List.of()))
                        .as("seed %d", seed)
                        .isEqualTo(Collections.max(profits));
            }
        }
    }

    /** A firm's revenue in a market for each number of halves that it may sell there, up to 40. */
    private static List<BigFraction> revenues(Oligopoly oligopoly, Firm firm, int index, Profile profile) {
        Oligopoly.Market market = oligopoly.markets().get(index);
        BigFraction others = quantity(oligopoly, market, profile).subtract(profile.load(firm.id(), market.id()));
        return IntStream.rangeClosed(0, firm.markets().orElseThrow().contains(market.id()) ? 40 : 0)
                .mapToObj(halves -> new BigFraction(halves, 2))
                .filter(own -> own.compareTo(firm.cap(market.id()).orElse(own)) <= 0)
                .map(own -> own.multiply(price(firm, market).value(others.add(own))))
                .toList();
    }

    @Test
    void aDuopolyHasCournotsQuantitiesAndSurplus() {
        // q = (a - 2c + c') / 3 gives 4 and 1; the price is 5, and the triangle above it 25/2.
        Oligopoly duopoly = market("10 - x", firm("low", "3 + x"), firm("high", "4x"));
        Result result = Solved.judged(Profile.builder(duopoly, 1)
                .packets("low", "home", BigInteger.valueOf(4))
                .packets("high", "home", ONE)
                .build());
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.verdict().maxRegret()).isZero();
        assertThat(result.firms()).extracting(Result.FirmOutcome::profit).containsExactly(16.0 - 3, 1.0);
        assertThat(result.markets()).containsExactly(new Result.MarketOutcome("home", 5, OptionalDouble.of(5)));
        assertThat(result.consumerSurplus()).hasValue(12.5);
        assertThat(result.totalSurplus()).hasValue(26.5);
        assertThat(Solved.at(0.01, duopoly).firms().get(0).output()).isCloseTo(4, within(0.011));
    }

    @Test
    void aMonopolyUnderAConcavePrice() {
        // 12 - 3q² = 0 at q = 2, and the area between 12 - x² and 8 is 16/3.
        Result result = Solved.at(0.25, market("12 - x^2", firm("only", "0")));
        assertThat(result.firms().get(0).quantities()).isEqualTo(Map.of("home", 2.0));
        assertThat(result.consumerSurplus()).hasValue(16.0 / 3);
    }

    @Test
    void aFirmThatCannotCoverItsMarginalCostPaysItsFixedCostAlone() {
        Result.FirmOutcome idle =
                Solved.at(1, market("10 - x", firm("idle", "7 + 11x"))).firms().get(0);
        assertThat(List.of(idle.output(), idle.profit())).containsExactly(0.0, -7.0);
    }

    @Test
    void plantsRunAtEqualMarginalCostsUpToTheirCapacities() {
        // At a marginal revenue of 24 - 2 * 8 = 8, coal is full at 3, gas makes 8 / 2 and oil (8 - 6) / 2.
        Result result = Solved.at(
                0.5,
                market(
                        "24 - x",
                        Firm.builder("utility")
                                .plant("coal", Cost.parse("5 + x"), 3)
                                .plant("gas", Cost.parse("x^2"), 10)
                                .plant("oil", Cost.parse("6x + x^2"), 10)
                                .plant("spare", Cost.parse("1 + 9x"), 10)));
        assertThat(result.firms().get(0).plants())
                .extracting(Result.PlantOutcome::output)
                .containsExactly(3.0, 4.0, 1.0, 0.0);
        assertThat(result.firms().get(0).profit()).isEqualTo(16 * 8 - 8 - 16 - 7 - 1);
    }

    @Test
    void aConstantPriceIsBoundedByMarginalCostCapsOrCapacity() {
        Result result = Solved.at(
                0.5,
                market(
                        "9",
                        firm("cost", "x^2"),
                        firm("cap", "x").cap(2.5),
                        firm("capacity", "x").capacity(7)));
        assertThat(result.firms()).extracting(Result.FirmOutcome::output).containsExactly(4.5, 2.5, 7.0);
        assertThat(result.consumerSurplus()).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource({"7, 49", "20, 60", "2.5, 50", "150, 0"})
    void aLargePacketNeedNotDivideTheBoundOnOutput(double packetSize, double output) {
        // Profit is q (101 - q), so the best multiple of the packet is the one nearest to 50.5.
        assertThat(Solved.at(packetSize, market("103 - x", firm("only", "2x")))
                        .firms()
                        .get(0)
                        .output())
                .isEqualTo(output);
    }

    @Test
    void ownPricesLeaveNoSurplus() {
        Result result = Solved.at(1, market("10 - x", firm("brand", "0").price("home", Cost.parse("16 - x"))));
        assertThat(result.firms().get(0).profit()).isEqualTo(64);
        assertThat(result.consumerSurplus()).isEmpty();
        assertThat(result.totalSurplus()).isEmpty();
    }

    @Test
    void aDeviationSpeaksOfProduction() {
        Verdict verdict = Validator.validate(
                Profile.builder(market("10 - x", firm("only", "x")), 1).build());
        assertThat(verdict.deviation())
                .contains(new Verdict.Deviation("only", "production", "home", new BigFraction(8)));
    }

    @Test
    void whatHasNoReductionIsRefusedByName() {
        Map<String, Supplier<Oligopoly>> refusals = Map.of(
                "the price in market \"home\" is convex", () -> market("10 - 2x + 0.1x^2", firm("a", "x")),
                "the price in market \"home\" rises",
                        () -> market("10 + x - x^2", firm("a", "x").capacity(3)),
                "the price of firm \"a\" in market \"home\" is convex",
                        () -> market("9", firm("a", "x^2").price("home", Cost.parse("(9 - x)^2"))),
                "the price in market \"home\" must be a polynomial",
                        () -> Oligopoly.builder()
                                .market("home", Cost.mm1(1, 0.5))
                                .build(),
                "firm \"a\" has unbounded profit", () -> market("9", firm("a", "8x")),
                "firm \"a\" has the production cost -x^3", () -> market("9 - x", firm("a", "-x^3")),
                "firm \"a\" has the production cost 9x - x^2",
                        () -> market("9 - x", Firm.builder("a").plant("p", Cost.parse("9x - x^2"), 1)),
                "firm \"a\" has no price in market \"home\"",
                        () -> Oligopoly.builder()
                                .market("home")
                                .firm(firm("a", "x").build())
                                .build(),
                "firm \"a\" lists the market \"moon\"",
                        () -> market("9 - x", firm("a", "x").markets("moon")),
                "two firms have the id \"a\"", () -> market("9 - x", firm("a", "x"), firm("a", "x")));
        refusals.forEach((message, build) -> assertThatThrownBy(build::get)
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining(message));
    }

    /** The price falls to zero near 3, but is above 700 at 100, where the firm would rather be. */
    @Test
    void aPriceMustBeConcaveUpToAllThatItsFirmsMaySell() {
        String price = "10 - x^2 + 0.011x^3";
        assertThatThrownBy(() -> market(price, firm("a", "0").capacity(100))).hasMessageContaining("is convex");
        assertThatThrownBy(() -> market(price, firm("a", "0").cap(100))).hasMessageContaining("is convex");
        assertThat(Solved.at(1, market(price, firm("a", "0").capacity(30)))
                        .firms()
                        .get(0)
                        .output())
                .isEqualTo(2);
    }
}
