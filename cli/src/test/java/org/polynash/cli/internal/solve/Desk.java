package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.polynash.cli.Main;

/** A folder in which a test saves files and runs commands on them, and the files that the tests of reports share. */
record Desk(Path folder) {
    /** A name that tries to leave each context that a page has. */
    static final String HOSTILE = "</script></title><!--<img src=x class=evil>&lt;\"'%s";

    /** Two equal players on the links 1 and x: they pay 7/9, and a planner 3/4. */
    static final String PIGOU = """
            resources: [{id: wide, cost: 1}, {id: narrow, cost: x}]
            players: [{id: ann, demand: 0.5}, {id: bob, demand: 0.5}]
            """;

    /** A lone van spreads 2 kWh over two half hours, at 4 kW and a cost of 4. Its optimum is the same. */
    static final String VAN = """
            name: One van
            parameters: {slotHours: 0.5}
            resources: [{id: "18:00", cost: x, background: 1}, {id: "18:30", cost: x, background: 1}]
            players: [{id: van, demand: 2}]
            """;

    /** On arrival the van draws 2 kWh over the 1 of background: 6 kW, at a cost of 6. */
    static final String ON_ARRIVAL = "player,resource,load\nvan,18:00,2\n";

    /** Cournot's duopoly at the price 100 - x and the unit cost 10: each firm makes 30 and earns 900. */
    static final String DUOPOLY = """
            kind: oligopoly
            markets: [{id: town, price: 100 - x}]
            firms:
              - {id: north, cost: 10x}
              - {id: south, plants: [{id: mill, cost: 10x, capacity: 40}]}
            """;

    /** A van alone with two half hours, of which the cheaper is limited by its garage. */
    static final String DEPOT = """
            units: {amount: kWh, rate: kW, slotHours: 0.5, money: EUR}
            resources: [{id: night, cost: x}, {id: evening, cost: 4 + x, limit: 3}, {id: noon, cost: x}]
            limits: [{id: garage, players: [van], resources: [night], cap: 1, each: true}]
            players: [{id: van, demand: 2, resources: [night, evening], owner: fleet}, {id: bus, demand: 1, resources: [noon]}]
            """;

    record Outcome(int exitCode, String out, String err) {}

    /** A text in which a word is replaced by a quoted name that tries to become markup. */
    static String hostile(String yaml, String... words) {
        String changed = yaml;
        for (String word : words) {
            changed = changed.replace(word, "'" + HOSTILE.replace("'", "''") + word + "'");
        }
        return changed;
    }

    String save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    Outcome run(String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                args,
                InputStream.nullInputStream(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Outcome(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    Outcome solve(String game, String... options) throws IOException {
        return run(Stream.concat(Stream.of("solve", save("game.yaml", game)), Stream.of(options))
                .toArray(String[]::new));
    }

    /** Solves a game and returns its report. */
    Path report(String game, String... options) throws IOException {
        Path report = folder.resolve("report.html");
        Outcome outcome = solve(
                game,
                Stream.concat(Stream.of("--report", report.toString()), Stream.of(options))
                        .toArray(String[]::new));
        assertThat(outcome.exitCode()).as(outcome.err()).isLessThan(2);
        return report;
    }
}
