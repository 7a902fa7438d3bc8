package org.polynash.cli.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Firm;
import org.polynash.model.Oligopoly;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class GeneratorsImportTest {
    private static final String FLEET = """
            Unit,Owner,Pmin (MW),Pmax (MW),Marginal cost,Fixed cost
            a,"Acme, Inc.",0,100,10,50
            b,"Acme, Inc.",0,100,10,0
            c,Total,,100,10,
            """;

    private static Session imported(String table, String... flags) {
        return Session.run(
                table,
                Stream.concat(Stream.of("import", "generators", "-", "--price", "130 - x"), Stream.of(flags))
                        .toArray());
    }

    private static Result solved(String... flags) {
        return Polynash.defaults().solve(imported(FLEET, flags).problem());
    }

    private static double price(Result result) {
        return result.markets().get(0).price().orElseThrow();
    }

    @Test
    void fewerFirmsGiveCournotsHigherPrice() {
        // With n like firms the price is (130 + 10 n) / (n + 1).
        assertThat(price(solved())).isCloseTo(40, within(1e-6));
        assertThat(price(solved("--owner", "owner"))).isCloseTo(50, within(1e-6));
        assertThat(price(solved("--merge", "a,c"))).isCloseTo(50, within(1e-6));
        Result monopoly = solved("--owner", "owner", "--merge", "Acme, Inc.,Total");
        assertThat(price(monopoly)).isCloseTo(70, within(1e-6));
        assertThat(monopoly.firms()).extracting(Result.FirmOutcome::id).containsExactly("Acme, Inc.+Total");
    }

    @Test
    void spellingsOfOneOwnerAreOneFirm() {
        Session session =
                imported("unit,owner,capacity,linear\na,North,1,1\nb,NORTH.,1,1\nc,North 2,1,1\n", "--owner", "owner");
        assertThat(((Oligopoly) session.problem()).firms())
                .extracting(firm -> firm.id())
                .containsExactly("North", "North 2");
        assertThat(session.err()).contains("\"NORTH.\" on line 3 to be \"North\"");
    }

    @Test
    void priceTakersSellAtMarginalCost() {
        assertThat(price(solved("--conduct", "0"))).isCloseTo(10, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pmin,linear                                         | 20,10        | 10x     | 20
        p_min_pu,linear                                     | 0.25,10      | 10x     | 20
        Minimum load (%),variable cost                      | 25,10        | 10x     | 20
        heat rate,fuel price,VOM                            | 7.5,4,3      | 33x     | 0
        Heat Rate (Btu/kWh),Fuel Price ($/MMBtu),Variable O&M | 7500,4,3   | 33x     | 0
        heat_rate_gj_per_mwh,fuel_price_eur_per_mwh_th      | 7.2,30       | 60x     | 0
        heat rate (MMBtu/MWh),fuel price ($/GJ)             | 10,1         | 10.55056x | 0
        heat rate,fuel price,variable cost                  | ,,3          | 3x      | 0
        heat rate,fuel cost ($/MWh),variable cost           | 7.5,30,3     | 33x     | 0
        heat rate,fuel price,variable cost,marginal cost    | 7.5,4,3,35   | 35x     | 0
        """)
    void costsAndMinimumsAreReadAsTheirColumnsSay(String header, String cells, String cost, int minimum) {
        Firm unit = ((Oligopoly) imported("unit,capacity," + header + "\nu,80," + cells + "\n")
                        .problem())
                .firms()
                .get(0);
        assertThat(unit.cost()).hasToString(cost);
        assertThat(unit.minimum()).isEqualTo(new BigFraction(minimum));
    }

    @ParameterizedTest
    @CsvSource({"co2 (t/MWh),1", "co2 (t/GJ),0.1"})
    void anEmissionCapHasThePriceOfAPermitAsItsToll(String header, String rate) {
        // Coal is held to 30, so gas sets the price at 40, and a permit is worth the 30 that coal saves.
        String table = "unit,capacity,linear,heat rate," + header + "\ncoal,200,10,10," + rate + "\ngas,200,40,7,0\n";
        Result result = Polynash.defaults()
                .solve(imported(table, "--emission-cap", "30", "--conduct", "0").problem());
        assertThat(result.firms().stream()
                        .mapToDouble(Result.FirmOutcome::output)
                        .toArray())
                .containsExactly(new double[] {30, 60}, within(1e-4));
        assertThat(result.limits().get(0).toll().doubleValue()).isCloseTo(30, within(1e-4));
    }

    @Test
    void fixedCostsComeOffProfits() {
        assertThat(solved().firms())
                .extracting(firm -> Math.round(firm.profit()))
                .containsExactly(850L, 900L, 900L);
    }

    @Test
    void flagsNameColumnsThatNoNameGivesAway() {
        String table = "n;a;b;c;size\nu;0,5;2;7;30\n";
        assertThat(imported(table).refusal()).contains("--capacity");
        assertThat(imported(table, "--capacity", "size").refusal()).contains("--linear");
        Oligopoly market = (Oligopoly)
                imported(table, "--id", "n", "--capacity", "size", "--quadratic", "a", "--linear", "b", "--fixed", "c")
                        .problem();
        assertThat(market.firms().get(0).id()).isEqualTo("u");
        assertThat(market.firms().get(0).cost()).hasToString("7 + 2x + 0.5x^2");
        assertThat(market.firms().get(0).capacity()).contains(new BigFraction(30));
    }

    @Test
    void whatTheModelCannotHoldIsRefusedByName() {
        assertThat(imported(FLEET.replace("c,Total,,", "c,Total,120,")).refusal())
                .contains("standard input:4", "unit \"c\" a minimum output above its capacity of 100");
        assertThat(imported("unit,capacity,heat rate\na,1,9\n").refusal()).contains("--fuel-price");
        assertThat(imported("unit,capacity,heat rate,fuel price\na,1,9,\n").refusal())
                .contains("standard input:2", "fuel price is missing");
        assertThat(imported("unit,capacity,heat rate,fuel price,vom\na,1,9,2,NaN\nb,1,9,2,1\nc,1,9,2,1\n")
                        .refusal())
                .contains("standard input:2", "variable cost is missing");
        assertThat(imported(FLEET, "--emission-cap", "5").refusal()).contains("--emission-rate");
        assertThat(imported("unit,pmin,pmax,linear,co2\na,10,20,1,0.9\n", "--emission-cap", "5")
                        .refusal())
                .contains("emit 9 at their minimum outputs");
        assertThat(imported("unit,capacity,linear,quadratic\na,1,1,-1\n").refusal())
                .contains("standard input:2", "is negative");
        assertThat(Session.run(FLEET, "import", "generators", "-", "--price", "9 + x")
                        .refusal())
                .contains("--price", "rises");
    }

    @Test
    void aMergerMustNameTwoFirmsOfTheTable() {
        assertThat(imported(FLEET, "--merge", "a,z").refusal()).contains("no firm \"z\"", "\"a\", \"b\", \"c\"");
        assertThat(imported(FLEET, "--merge", "a").refusal()).contains("at least two");
        assertThat(imported(FLEET, "--merge", "a,b", "--merge", "b,c").refusal())
                .contains("twice");
    }

    @Test
    void theShippedTableSolves() throws IOException {
        Session session = imported(Files.readString(Path.of("../examples/tables/generators.csv")), "--owner", "owner");
        Result result = Polynash.defaults().solve(session.problem());
        assertThat(result.isEquilibrium()).isTrue();
        assertThat(result.firms()).extracting(Result.FirmOutcome::id).containsExactly("North", "East", "South");
    }
}
