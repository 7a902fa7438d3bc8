package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Limit;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;

/** The published problems that docs/markets.md lists, each against the answer given there. */
class PublishedMarketsTest {
    private static Result solved(Oligopoly.Builder oligopoly) {
        Result result = Polynash.defaults().solve(oligopoly.build());
        assertThat(result.isEquilibrium()).isTrue();
        return result;
    }

    private static double[] outputs(Result result) {
        return result.firms().stream().mapToDouble(Result.FirmOutcome::output).toArray();
    }

    private static double toll(Result result, int limit) {
        return result.limits().get(limit).toll().doubleValue();
    }

    private static Firm.Builder firm(String id, String cost) {
        return Firm.builder(id).cost(Cost.parse(cost));
    }

    /** The marginal costs are c + (q / 5)^(1 / β), for c from 10 down to 2 and β from 1.2 down to 0.8. */
    private static Oligopoly.Builder fiveFirms(Oligopoly.Market market) {
        Oligopoly.Builder oligopoly = Oligopoly.builder().market(market);
        for (int i = 0; i < 5; i++) {
            int tenths = 12 - i;
            double scale = tenths / (tenths + 10.0) * Math.pow(5, -10.0 / tenths);
            oligopoly.firm(Firm.builder("f" + i)
                    .cost(Cost.power(0, 10 - 2 * i, scale, new BigFraction(tenths + 10, tenths)))
                    .build());
        }
        return oligopoly;
    }

    private static Oligopoly.Market isoelastic() {
        return Oligopoly.Market.of("m", Cost.isoelastic(5000, 1.1));
    }

    @Test
    void theFiveFirmsOfMurphySheraliAndSoyster() {
        assertThat(outputs(solved(fiveFirms(isoelastic()))))
                .containsExactly(new double[] {36.932511, 41.818141, 43.706578, 42.659240, 39.178952}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "75, 10.403965, 13.035817, 15.407354, 17.381556, 18.771308",
        "100, 14.050088, 17.798379, 20.907187, 23.111429, 24.132916",
        "150, 23.588799, 28.684248, 32.021533, 33.287258, 32.418182",
        "200, 35.785329, 40.748959, 42.802485, 41.966381, 38.696846"
    })
    void theFiveFirmsUnderAJointLimit(
            int limit, double first, double second, double third, double fourth, double fifth) {
        assertThat(outputs(solved(fiveFirms(isoelastic().withLimit(limit)))))
                .containsExactly(new double[] {first, second, third, fourth, fifth}, within(2e-4));
    }

    @Test
    void theRiverBasinOfKrawczykAndUryasev() {
        Result result = solved(Oligopoly.builder()
                .market("m", Cost.parse("3 - 0.01x"))
                .firm(firm("a", "0.1x + 0.01x^2").build())
                .firm(firm("b", "0.12x + 0.05x^2").build())
                .firm(firm("c", "0.15x + 0.01x^2").build())
                .limit(Limit.builder("upper")
                        .players(Map.of("a", 6.5 * 0.5, "b", 5 * 0.25, "c", 5.5 * 0.75))
                        .cap(100)
                        .build())
                .limit(Limit.builder("lower")
                        .players(Map.of("a", 4.583 * 0.5, "b", 6.25 * 0.25, "c", 3.75 * 0.75))
                        .cap(100)
                        .build()));
        assertThat(outputs(result)).containsExactly(new double[] {21.144802, 16.027853, 2.725971}, within(1e-4));
        assertThat(new double[] {toll(result, 0), toll(result, 1)})
                .containsExactly(new double[] {0.57436, 0}, within(1e-4));
    }

    @Test
    void theSpotStageOfAllazAndVila() {
        // Each sells a fifth of the choke price forward, and then makes two fifths.
        Result result = solved(Oligopoly.builder()
                .market("m", Cost.parse("100 - x"))
                .firm(firm("a", "0").contract(20).build())
                .firm(firm("b", "0").contract(20).build()));
        assertThat(outputs(result)).containsExactly(new double[] {40, 40}, within(1e-5));
        assertThat(result.firms().get(0).profit()).isCloseTo(40 * 20, within(1e-3));
        assertThat(result.consumerSurplus().orElseThrow()).isCloseTo(80 * 80 / 2.0, within(1e-3));
    }

    @Test
    void priceTakersWithSteppedCostsAfterGabrielAndOthers() {
        // The second step of b sets the price at 1.25, where buyers want 75,000.
        Result result = solved(Oligopoly.builder()
                .conduct(0)
                .market("m", Cost.parse("2.5 - 1/60000x"))
                .firm(steps("a", 0.55, 21_000, 0.81, 16_000))
                .firm(steps("b", 0.62, 17_000, 1.25, 22_000))
                .firm(steps("c", 0.78, 18_000, 1.35, 14_000)));
        assertThat(outputs(result)).containsExactly(new double[] {37_000, 20_000, 18_000}, within(0.01));
    }

    private static Firm steps(String id, double low, int first, double high, int second) {
        return Firm.builder(id)
                .plant(id + "1", Cost.polynomial(0, low), first)
                .plant(id + "2", Cost.polynomial(0, high), second)
                .build();
    }

    @Test
    void threeBusesAfterHobbs() {
        // The line from bus 1 to bus 2 carries two thirds of what goes straight there, and a third of what goes to bus
        // 3.
        Result result = solved(Oligopoly.builder()
                .market("1", Cost.parse("40 - 0.08x"))
                .market("2", Cost.parse("40 - 0.08x"))
                .market("3", Cost.parse("32 - 8/155x"))
                .firm(firm("at 1", "15x").build())
                .firm(firm("at 2", "20x").build())
                .limit(Limit.builder("line")
                        .cap(25)
                        .term(flow("at 1", "2", 1))
                        .term(flow("at 2", "1", -1))
                        .build()));
        assertThat(result.markets().subList(0, 2).stream()
                        .mapToDouble(market -> market.price().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {24.071146, 25.928854}, within(1e-4));
        assertThat(toll(result, 0)).isCloseTo(4.179842, within(1e-4));
    }

    private static Limit.Term flow(String firm, String across, int sign) {
        return Limit.Term.ALL
                .withPlayers(Map.of(firm, sign))
                .withResources(Map.of(across, BigFraction.TWO_THIRDS, "3", BigFraction.ONE_THIRD));
    }
}
