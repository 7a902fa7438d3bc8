package org.polynash.cli.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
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
        assertThat(imported(FLEET.replace("c,Total,,", "c,Total,20,")).refusal())
                .contains("standard input:4", "unit \"c\" has a minimum output of 20");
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
