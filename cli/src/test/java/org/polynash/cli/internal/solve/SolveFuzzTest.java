package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.cli.Invocation;

/** Games with odd numbers, from the file to the printed result. Set -Dfuzz.rounds for a long run. */
class SolveFuzzTest {
    private static final List<String> ODD =
            List.of("0", "-1", "1/3", "7", "32", "1e-30", "1e30", "1e-100", "1e100", "-1e100");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{resources: [{id: a, cost: # + #x^#, background: #}, {id: b, cost: {type: mm1, rate: #}}],"
                        + " players: [{id: p, demand: #, caps: {a: #}}, {id: q, demand: #, costs: {b: #x}}]}",
                "{kind: oligopoly, markets: [{id: m, price: # - #x}],"
                        + " firms: [{id: f, cost: #x^2, caps: #}, {id: g, plants: [{id: p, cost: # + #x, capacity: #}]}]}"
            })
    void everyGameGivesAResultOrOneMessage(String template) {
        Random random = new Random(1);
        Set<Integer> codes = new HashSet<>();
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 30); round++) {
            String game = Pattern.compile("#")
                    .matcher(template)
                    .replaceAll(slot -> random.nextInt(4) == 0 ? ODD.get(random.nextInt(ODD.size())) : "2");
            String format = List.of("text", "json", "csv").get(round % 3);
            Invocation run = Invocation.withInput(game, "solve", "-", "--step-limit", "20", "--format", format);
            assertThat(run.exitCode()).as("%s%n%s", game, run.err()).isBetween(0, 2);
            if (run.exitCode() == 2) {
                run.wasRefusedWith("standard input");
            } else if (format.equals("json")) {
                assertThat(run.out()).as(game).doesNotContain("NaN");
            }
            codes.add(run.exitCode());
        }
        assertThat(codes).contains(0, 2);
    }
}
