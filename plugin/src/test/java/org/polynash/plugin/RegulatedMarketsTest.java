package org.polynash.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.GameFiles;
import org.polynash.model.InvalidFileException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;

/** Conduct, minimums, contracts, caps, curved prices and costs, and limits, from a file to outputs derived by hand. */
class RegulatedMarketsTest {
    private static Problem read(String text) {
        return GameFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "market.yaml", Map.of());
    }

    private static Problem market(String price, String firms, String rest) {
        return read("kind: oligopoly\nmarkets: [{id: m, price: " + price + "}]\nfirms: [" + firms + "]\n" + rest);
    }

    private static Result solved(Problem problem) {
        Result result = Polynash.defaults().solve(problem);
        assertThat(result.isEquilibrium()).isTrue();
        return result;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            price = marginal cost       | 100 - x | {id: a, cost: 0.5x^2}                     | conduct: 0   | 50
            100 - 1.5q = 10             | 100 - x | {id: a, cost: 10x, conduct: 0.5}          | conduct: 0   | 60
            a fringe at its capacity    | 100 - x | {id: a}, {id: b, conduct: 0, capacity: 40} |             | 30 40
            a minimum sold at a loss    | 20 - x  | {id: a, cost: 2x}, {id: b, cost: 19x, minimum: 4} |      | 7 4
            a minimum past the choke    | 20 - x  | {id: a, minimum: 25.5}                    |              | 25.5
            a plant's minimum           | 20 - x  | {id: a, plants: [{id: p, cost: 30x, minimum: 3, capacity: 9}, {id: q, capacity: 50}]} | | 10
            100 - 2q + 30 = 0           | 100 - x | {id: a, contracts: {m: 30}}               |              | 65
            contracts past the choke    | 100 - x | {id: a, contracts: 300}                   |              | 200
            100 - q - (q - 20) / 2 = 20 | 100 - x | {id: a, cost: 20x, contracts: 20, conduct: 0.5} |        | 60
            a monopolist at the kink    | 100 - x, priceCap: 30 | {id: a, cost: 10x}          |              | 70
            like firms at the kink      | 100 - x, priceCap: 30 | {id: a, cost: 10x}, {id: b, cost: 10x} | | 35 35
            (30 - c) / q is the same    | 100 - x, priceCap: 30 | {id: a, cost: 10x}, {id: b, cost: 15x} | | 40 30
            a cap that rations          | 100 - x, priceCap: 30 | {id: a, cost: 0.5x^2}       |              | 30
            a cap that does not bind    | 100 - x, priceCap: 80 | {id: a}                     |              | 50
            p (1 - 1/2) = 1             | {type: isoelastic, scale: 100, elasticity: 2} | {id: a, cost: x} | | 25
            p (1 - 1/2) = 1 for two     | {type: isoelastic, scale: 100, elasticity: 1} | {id: a, cost: x}, {id: b, cost: x} | | 25 25
            a cap on a curved price     | {type: isoelastic, scale: 100, elasticity: 1}, priceCap: 4 | {id: a, cost: x} | | 25
            56 - 2q = 3q^2              | 56 - x  | {id: a, cost: x^3}                        |              | 4
            15 - 2q = 1 + 3 sqrt q      | 15 - x  | {id: a, cost: {type: power, linear: 1, scale: 2, exponent: 1.5}} | | 4
            convex from its minimum     | 14      | {id: a, cost: 5x - 3x^2 + x^3, minimum: 1} |             | 3
            only a limit stops it       | 9, limit: 12 | {id: a, cost: 8x}                    |              | 12
            a duty to supply            | 20 - x  | {id: a, cost: 10x} | limits: [{id: duty, firms: {a: -1}, cap: -100}] | 100
            a quota: 4 (100 - 9b) = 22 + 6b | 100 - x | {id: a}, {id: b, cost: 122x} | limits: [{id: quota, firms: {a: 1, b: -4}, cap: 0}] | 36 9
            """)
    void outputsAreThoseOfTheFirstOrderConditions(String why, String price, String firms, String rest, String expected)
            throws IOException {
        Problem problem = market(price, firms, rest == null ? "" : rest);
        assertThat(solved(problem).firms().stream()
                        .mapToDouble(Result.FirmOutcome::output)
                        .toArray())
                .as(why)
                .containsExactly(
                        Arrays.stream(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-4));
        StringWriter file = new StringWriter();
        GameFiles.write(problem, file);
        assertThat(read(file.toString())).isEqualTo(problem).hasSameHashCodeAs(problem);
    }

    @Test
    void aCapThatBindsIsSaidToLeaveSharesOpen() {
        Result result = solved(market("100 - x, priceCap: 30", "{id: a, cost: 10x}, {id: b, cost: 10x}", ""));
        assertThat(result.markets().get(0).price().orElseThrow()).isCloseTo(30, within(1e-5));
        assertThat(result.consumerSurplus().orElseThrow()).isCloseTo(70 * 70 / 2.0, within(1e-3));
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("price of market \"m\"", "shares may not be unique");
        assertThat(solved(market("100 - x, priceCap: 80", "{id: a}", "")).warnings())
                .isEmpty();
    }

    @Test
    void twoKinksAreMetAtOnceInAFewSteps() {
        Result result = solved(read("""
        kind: oligopoly
        markets: [{id: m, price: 100 - x, priceCap: 30}, {id: n, price: {type: isoelastic, scale: 900, elasticity: 1}, priceCap: 20}]
        firms: [{id: a, cost: 0.1x^2}, {id: b, cost: 0.1x^2}]
        """));
        assertThat(result.firms()).allSatisfy(firm -> {
            assertThat(firm.quantities().get("m")).isCloseTo(35, within(1e-6));
            assertThat(firm.quantities().get("n")).isCloseTo(22.5, within(1e-6));
        });
        assertThat(result.run().steps()).isLessThan(40);
    }

    @Test
    void surplusIsTheAreaUnderDemandLessWhatIsPaid() {
        // Rationed to 30 at a price of 30, buyers value their purchases at 30 * 85.
        assertThat(solved(market("100 - x, priceCap: 30", "{id: a, cost: 0.5x^2}", ""))
                        .consumerSurplus()
                        .orElseThrow())
                .isCloseTo(30 * 55, within(1e-3));
        // The area under 10 / sqrt x up to 25 is 100, and 50 is paid.
        assertThat(solved(market("{type: isoelastic, scale: 100, elasticity: 2}", "{id: a, cost: x}", ""))
                        .consumerSurplus()
                        .orElseThrow())
                .isCloseTo(50, within(1e-3));
        assertThat(solved(market("{type: isoelastic, scale: 100, elasticity: 1}", "{id: a, cost: x, minimum: 2}", ""))
                        .consumerSurplus())
                .isEmpty();
    }

    @Test
    void whatLiesOutsideThePaperIsSolvedByAutoAndNeverShowsItsSlack() {
        Problem problem = market("15 - x", "{id: a, cost: {type: power, exponent: 1.5}}", "");
        Result result = solved(problem);
        assertThat(result.packetRule().kind()).isEqualTo(PacketRule.Kind.AUTO);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("firm \"a\"")
                .doesNotContain("slack");
        assertThatThrownBy(() ->
                        Polynash.defaults().withPacketRule(PacketRule.paper()).solve(problem))
                .hasMessageContaining("a production cost beyond degree 2");
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            {type: isoelastic, scale: 9, elasticity: 0.5} | {id: a, cost: x}    | 2: market "m": the elasticity is 0.5
            {type: isoelastic, scale: 9, elasticity: 1}   | {id: a, cost: x}    | 3: firm "a" is a monopolist in market "m"
            {type: isoelastic, scale: 9, elasticity: 2}   | {id: a}             | 3: firm "a" has unbounded profit
            9 - x              | {id: a, minimum: 5, capacity: 4}               | 3: firm "a" has the minimum 5, above its capacity of 4
            9 - x              | {id: a, minimum: 5, caps: 4}                   | 3: firm "a" must make at least 5, but its markets take only 4
            9 - x              | {id: a, plants: [{id: p, minimum: 2, capacity: 1}]} | 3: plant "p" of firm "a" has the minimum 2
            9 - x              | {id: a, minimum: 1, plants: [{id: p, capacity: 1}]} | 3: firm "a" has plants, so it cannot have a minimum
            9 - x              | {id: a, cost: 9x^2 - x^3}                      | but must be convex
            9 - x              | {id: a, cost: {type: power, scale: -1, exponent: 1.5}} | but must be convex
            9 - x              | {id: a, conduct: 2}                            | 3: firm "a" has the conduct 2
            9 - x              | {id: a, contracts: {moon: 1}}                  | 3: firm "a" names "moon" in its contracts
            9 - x^2            | {id: a, contracts: 1}                          | is curved, but contracts need a straight line
            9 - x, priceCap: 5 | {id: a, contracts: 1}                          | has a cap, but contracts need a straight line
            9 - x, limit: -1   | {id: a}                                        | 2: market "m": the limit is -1
            """)
    void badInputGetsItsLineAndCause(String price, String firms, String message) {
        assertThatThrownBy(() -> market(price, firms, ""))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPacketThatDoesNotDivideAMinimumIsRefusedInTheUsersNumbers() {
        assertThatThrownBy(() -> Polynash.defaults()
                        .withPacketRule(PacketRule.given(3))
                        .solve(market("9 - x", "{id: a, minimum: 4}", "")))
                .hasMessageContaining("minimum output of 4, which the packet size 3");
    }

    @Test
    void minimumsBeyondAMarketsLimitHaveNoRoom() {
        assertThatThrownBy(() -> solved(market("9 - x, limit: 5", "{id: a, minimum: 4}, {id: b, minimum: 3}", "")))
                .hasMessageContainingAll("no room", "market \"m\"", "5", "7");
    }
}
