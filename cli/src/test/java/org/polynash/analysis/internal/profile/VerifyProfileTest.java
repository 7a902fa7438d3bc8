package org.polynash.analysis.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.cli.internal.importer.Session;

class VerifyProfileTest {
    private static final String HEADER = "player,resource,load\n";
    private static final String LINKS = """
            resources: [{id: a, cost: x}, {id: b, cost: x}, {id: c, cost: 0}]
            players:
              - {id: p, demand: 2, resources: [a, b], caps: {b: 1.5}}
              - {id: q, demand: 2, resources: [a, b], constraint: {type: laminar, groups: [{resources: [b], cap: 1.25}]}}
            """;
    private static final String PLANTS = """
            kind: oligopoly
            markets: [{id: m, price: 30 - x}]
            firms: [{id: f, plants: [{id: new, cost: x^2, capacity: 20}, {id: old, cost: 5 + 6x, capacity: 20}]}]
            """;

    @TempDir
    Path folder;

    private Session verify(String game, String profile, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("game.yaml"), game);
        return Session.run(
                profile,
                Stream.concat(Stream.of("verify", file, "-"), Stream.of(flags)).toArray());
    }

    @Test
    void anExactEquilibriumHasNoRegret() throws IOException {
        Session session =
                verify(LINKS, "Load;Resource;Player\n1;a;p\n1;b;p\n0;c;p\n2/2;a;q\n1,0;b;q\n", "--tolerance", "0");
        assertThat(session.code()).isZero();
        assertThat(session.out()).contains("no player can gain more than 0 ", "Largest infeasibility 0 ");
    }

    @Test
    void aDeviationComesWithTheGainThatItAchieves() throws IOException {
        // p pays 2 * 3, and would pay 1 * 2 + 1 * 2.
        String profile = HEADER + "p,a,2\nq,a,1\nq,b,1\n";
        Session session = verify(LINKS, profile);
        assertThat(session.code()).isOne();
        assertThat(session.out())
                .startsWith("Not an equilibrium: player \"p\" gains 2 ")
                .containsPattern("a +2 +1\nb +0 +1\n");
        assertThat(verify(LINKS, profile, "--epsilon", "2").code()).isZero();
        assertThat(verify(LINKS, profile, "--epsilon", "1.999").code()).isOne();
    }

    @Test
    void roundedLoadsAreJudgedByTheirTrueRegret() throws IOException {
        // Off by d = 1e-4, the regret is 2 d^2, far below the linear bound of 2 d.
        Session session = verify(LINKS, HEADER + "p,a,1.0001\np,b,0.9999\nq,a,1\nq,b,1\n");
        assertThat(session.code()).isZero();
        assertThat(session.out()).contains("no player can gain more than 2e-8");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "p,a,1 p,b,0.75 q,a,1 q,b,1|player \"p\" places less than its demand, by 0.25",
                "p,b,2 q,a,1 q,b,1|player \"p\" is above its cap on \"b\", by 0.5",
                "p,a,2.5 p,b,-0.5 q,a,1 q,b,1|player \"p\" is below zero on \"b\", by 0.5",
                "p,a,1 p,b,1 q,b,2|player \"q\" exceeds the rank of {b}, by 0.75",
                "p,a,1 p,b,1 p,c,3 q,a,1 q,b,1|player \"p\" may not use \"c\", by 3",
                "p,a,1 p,b,1|player \"q\" places less than its demand, by 2"
            })
    void theLargestInfeasibilityIsNamed(String rows, String finding) throws IOException {
        Session session = verify(LINKS, HEADER + rows.replace(' ', '\n'), "--epsilon", "1000");
        assertThat(session.code()).isOne();
        assertThat(session.out()).startsWith("Not feasible: " + finding + ".");
    }

    @Test
    void theToleranceDecidesWhatIsRounding() throws IOException {
        String profile = HEADER + "p,a,1.00001\np,b,1.00001\np,c,-1e-300\nq,a,1\nq,b,1\n";
        assertThat(verify(LINKS, profile).code()).isOne();
        assertThat(verify(LINKS, profile, "--tolerance", "2e-5").code()).isZero();
        assertThat(verify("resources: [{id: a, cost: x}]\nplayers: [{id: p, demand: 1e-8}]", HEADER)
                        .code())
                .isOne();
    }

    @Test
    void theToleranceKnowsTheScaleOfALimit() throws IOException {
        String game = """
        resources: [{id: coal, cost: 5}, {id: wind, cost: 5}]
        players: [{id: p, demand: 1000}]
        limits: [{id: co2, resources: {coal: 9e-10}, cap: 1e-7}]
        """;
        assertThat(verify(game, HEADER + "p,coal,1000\n").out())
                .startsWith("Not feasible")
                .contains("co2");
        assertThat(verify(game, HEADER + "p,coal,111.1111112\np,wind,888.8888888\n")
                        .code())
                .isZero();
    }

    @Test
    void aFirmRunsItsPlantsAtLeastCost() throws IOException {
        // Marginal cost is 6 from an output of 3 on, so the firm sells 12, and loses (12 - q)^2 by selling q.
        assertThat(verify(PLANTS, "firm,market,quantity\nf,m,12\n").code()).isZero();
        assertThat(verify(PLANTS, "firm,market,quantity\nf,m,10\n").out())
                .containsPattern("gains (4|3.99999) ")
                .containsPattern("old \\(output\\) +7 +(9|8.999)");
        assertThat(verify(PLANTS, "firm,market,quantity\nf,m,41\n").out()).contains("is above its capacity, by 1.");
    }

    @Test
    void aFirmWithoutACapacityMayFloodItsMarket() throws IOException {
        // It loses 20 * 10, and could earn 25.
        Session session = verify(
                "kind: oligopoly\nmarkets: [{id: m, price: 10 - x}]\nfirms: [{id: f}]",
                "firm,market,quantity\nf,m,20\n");
        assertThat(session.out())
                .startsWith("Not an equilibrium: firm \"f\" gains 225 ")
                .contains("Largest infeasibility 0 ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLANTS,
                "{resources: [{id: '@a', cost: x^2}, {id: ' NA ', cost: 1 + x}], players: [{id: '=1+1', demand: 1/3}, {id: \"'=1+1\", demand: 2}, {id: Total, demand: 1}]}",
                "{resources: [{id: a, cost: x}, {id: b, cost: 2x}], players: [{id: p, demand: 1e10}, {id: q, demand: 7e9}]}",
                "{resources: [{id: a, cost: {type: power, exponent: 2.5}}, {id: b, cost: {type: mm1, rate: 3}}], players: [{id: p, demand: 2}]}"
            })
    void whatSolveWritesAsCsvVerifies(String game) throws IOException {
        Session session =
                verify(game, Session.run(game, "solve", "-", "--format", "csv").out());
        assertThat(session.code()).as(session.out() + session.err()).isZero();
    }

    @Test
    void aResultOnStandardInputIsStillAResult() throws IOException {
        assertThat(verify(
                                LINKS,
                                Session.run(LINKS, "solve", "-", "--format", "json")
                                        .out())
                        .out())
                .contains("packet size");
    }

    @Test
    void aTableThatDoesNotFitTheGameIsBadInput() throws IOException {
        assertThat(verify(LINKS, HEADER + "z,a,1\n").refusal()).contains("standard input:2", "\"z\"", "is no player");
        assertThat(verify(LINKS, HEADER + "p,a,1\np,a,1\n").refusal())
                .contains("standard input:3", "already on line 2");
        assertThat(verify(LINKS, HEADER + "p,a,NaN\n").refusal()).contains("the load is missing");
        assertThat(verify(LINKS, "who,where,much\np,a,1\n").refusal()).contains("player,resource,load");
        assertThat(verify(LINKS, HEADER, "--tolerance", "-1").refusal()).contains("must not be negative");
    }
}
