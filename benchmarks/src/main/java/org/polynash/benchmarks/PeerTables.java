package org.polynash.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polynash.model.Problem;
import org.polynash.plugin.Polynash;

/** The tables that set polynash beside other solvers. */
final class PeerTables {
    private static final int PEER_LIMIT_SECONDS = 120;
    private static final Path PROGRAM = Child.WORK.resolve("program.bin");
    private static final Path ANSWER = Child.WORK.resolve("answer.bin");

    /** Past this many players ojAlgo needs minutes. */
    private static final int MOST_PLAYERS_FOR_OJALGO = 1000;

    private final Warm warm;

    PeerTables(Warm warm) {
        this.warm = warm;
    }

    /** With the variable {@code OTHER_LOOP}, the ratios are to the quicker of our loop and that command. */
    BenchmarkTable loop() {
        String other = System.getenv("OTHER_LOOP");
        List<String> columns = new ArrayList<>(List.of("game", "polynash at k_ε", "under `auto`", "the loop"));
        if (other != null) {
            columns.add("the other loop");
        }
        columns.addAll(List.of("k_ε against the loop", "`auto` against the loop"));
        BenchmarkTable table = new BenchmarkTable("loop", "Beside a hand-written loop", columns.toArray(String[]::new));
        for (Size size : Size.CHARGING) {
            table.add(size, () -> {
                Child run = warm.of(size);
                List<String> cells = new ArrayList<>(List.of(
                        Measurements.time(run.number(0), run.number(2)),
                        Measurements.time(run.number(3)),
                        Measurements.time(run.number(4), run.number(5))));
                double loop = run.number(4);
                if (other != null) {
                    double seconds = otherLoop(other, size);
                    cells.add(Measurements.time(seconds));
                    loop = Math.min(loop, seconds);
                }
                cells.addAll(
                        List.of(Measurements.times(run.number(0) / loop), Measurements.times(run.number(3) / loop)));
                return cells;
            });
        }
        return table;
    }

    private static double otherLoop(String command, Size size) {
        List<String> words = new ArrayList<>(List.of(command.split(" +", -1)));
        words.add(size.write());
        String line = Child.run(PEER_LIMIT_SECONDS, List.of(new ProcessBuilder(words)))
                .lastLine();
        Matcher seconds = Pattern.compile("\"solveSeconds\": *([-+.eE0-9]+)").matcher(line);
        if (!seconds.find()) {
            throw new Child.Failure("failed", command + " gives no \"solveSeconds\": " + line);
        }
        return Double.parseDouble(seconds.group(1));
    }

    BenchmarkTable solvers() {
        BenchmarkTable table = new BenchmarkTable(
                "solvers", "Beside general solvers", "game", "polynash", "Clarabel", "OSQP", "ojAlgo", "lead");
        for (Size size : Size.CHARGING.subList(0, 3)) {
            table.add(size, () -> {
                QuadraticProgram program = new QuadraticProgram(size.make());
                List<String> cells = new ArrayList<>(List.of(
                        Measurements.time(warm.seconds(size), warm.of(size).number(2))));
                double quickest = Double.POSITIVE_INFINITY;
                for (String peer : List.of("clarabel", "osqp", "ojalgo")) {
                    if (peer.equals("ojalgo") && size.players() > MOST_PLAYERS_FOR_OJALGO) {
                        cells.add("not run");
                    } else {
                        PeerSolution answer = solve(peer, size, program);
                        quickest = Math.min(quickest, answer.seconds);
                        cells.add(Measurements.time(answer.seconds, program.regret(answer.loads)));
                    }
                }
                cells.add(Measurements.times(quickest / warm.seconds(size)));
                return cells;
            });
        }
        return table;
    }

    BenchmarkTable limits() {
        BenchmarkTable table = new BenchmarkTable(
                "limits",
                "Owners and shared limits",
                "game",
                "polynash",
                "against `charging` of that size",
                "step",
                "Clarabel",
                "lead");
        for (String family : List.of("owners", "feeders")) {
            Size smaller = new Size(family, 1000, 24);
            Size larger = new Size(family, 10_000, 24);
            table.add(smaller, () -> limited(smaller, ""));
            table.add(larger, () -> limited(larger, Measurements.times(warm.seconds(larger) / warm.seconds(smaller))));
        }
        return table;
    }

    private List<String> limited(Size size, String step) {
        double ours = warm.seconds(size);
        double plain = warm.seconds(Size.charging(size.players(), size.resources()));
        List<String> cells = new ArrayList<>(List.of(Measurements.time(ours), Measurements.times(ours / plain), step));
        if (size.name().equals("feeders")) {
            cells.addAll(besideClarabel(size));
        }
        return cells;
    }

    BenchmarkTable storage() {
        BenchmarkTable table = new BenchmarkTable("storage", "Storage", "game", "polynash", "step", "Clarabel", "lead");
        for (String name : List.of("storage", "limited-storage")) {
            Size size = new Size(name, 1000, 96);
            table.add(
                    size,
                    () -> Stream.concat(
                                    Stream.of(Measurements.time(warm.seconds(size)), ""), besideClarabel(size).stream())
                            .toList());
        }
        Size tenth = new Size("battery", 1, 3504);
        Size year = new Size("battery", 1, 35_040);
        table.add(tenth, () -> List.of(Measurements.time(warm.seconds(tenth))));
        table.add(
                year,
                () -> List.of(
                        Measurements.time(warm.seconds(year)),
                        Measurements.times(warm.seconds(year) / warm.seconds(tenth))));
        return table;
    }

    /** Clarabel's time with its distance from our totals, and our lead. */
    private List<String> besideClarabel(Size size) {
        Problem problem = size.make();
        QuadraticProgram program = new QuadraticProgram(problem);
        PeerSolution answer = solve("clarabel", size, program);
        double distance = program.distance(
                answer.loads, Polynash.defaults().solve(problem).profile());
        return List.of(
                Measurements.time(answer.seconds, distance), Measurements.times(answer.seconds / warm.seconds(size)));
    }

    private static PeerSolution solve(String peer, Size size, QuadraticProgram program) {
        try {
            program.write(PROGRAM);
            String python = System.getenv().getOrDefault("PEERS_PYTHON", "python3");
            Child run = peer.equals("ojalgo")
                    ? Child.java(OjAlgoRun.class, List.of("-Xmx8g"), size.arguments("" + ANSWER), PEER_LIMIT_SECONDS)
                    : Child.run(
                            PEER_LIMIT_SECONDS,
                            List.of(new ProcessBuilder(
                                    python, "benchmarks/peers.py", peer, "" + PROGRAM, "" + ANSWER)));
            return new PeerSolution(run.number(0), QuadraticProgram.readDoubles(ANSWER));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static final class PeerSolution {
        final double seconds;
        final double[] loads;

        PeerSolution(double seconds, double[] loads) {
            this.seconds = seconds;
            this.loads = loads;
        }
    }
}
