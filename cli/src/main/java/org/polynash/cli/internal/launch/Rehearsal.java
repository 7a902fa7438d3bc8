package org.polynash.cli.internal.launch;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.polynash.cli.Main;

/** Solves some tiny games in the usual ways, so that the JVM can list the classes that a start needs. */
public final class Rehearsal {
    private static final String GAME = """
            parameters: {a: 1}
            resources:
              - {id: a, cost: "${a} + 0.5x^2", background: 1}
              - {id: b, cost: {type: mm1, rate: 20}}
              - {id: c, cost: {type: bpr, freeFlow: 1, capacity: 2}}
            players:
              - {id: p, demand: 3, resources: [a, b], caps: {a: 2.5}, costs: {b: 1 + x}}
              - {id: q, demand: 2, constraint: {type: laminar, groups: [{resources: [b, c], cap: 1.5}]}}
            """;
    private static final String OLIGOPOLY = """
            {"kind": "oligopoly", "markets": [{"id": "m", "price": "20 - x"}],
             "firms": [{"id": "f", "cost": "x^2"}, {"id": "g", "plants": [{"id": "p", "cost": "x", "capacity": 9}]}]}
            """;

    /** A game that sweeps hand over to Newton's method. It is read from a file. */
    private static final String CROWDED = """
            resources: [{id: a, cost: 1 + x}, {id: b, cost: 2 + 3x}, {id: c, cost: x^2}]
            players: [{id: p, demand: 3}, {id: q, demand: 4}, {id: r, demand: 5}, {id: s, demand: 6}]
            """;

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        System.exit(rehearse());
    }

    /** The worst exit code of the runs. */
    static int rehearse() throws IOException {
        Path file = Files.writeString(Files.createTempFile("polynash", ".yaml"), CROWDED);
        int fromFile = run("", "solve", file.toString());
        Files.delete(file);
        return IntStream.of(
                        fromFile,
                        run(GAME, "solve", "-", "--epsilon", "1e-6", "--time-limit", "1m"),
                        run(
                                GAME,
                                "solve",
                                "-",
                                "--format",
                                "json",
                                "--solver",
                                "best-response",
                                "--packet-size",
                                "auto"),
                        run(OLIGOPOLY, "solve", "-", "--format", "json"),
                        run(OLIGOPOLY, "solve", "-", "--format", "csv"),
                        run(GAME.replace("{id: c,", "{id: c, limit: 1,"), "solve", "-"),
                        run("", "--help"))
                .max()
                .orElseThrow();
    }

    private static int run(String input, String... args) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        return Main.run(args, new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), nowhere, nowhere);
    }
}
