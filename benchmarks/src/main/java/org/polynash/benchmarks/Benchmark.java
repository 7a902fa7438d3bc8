package org.polynash.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.polynash.analysis.internal.generate.Family;

/** Runs the sections of the benchmark and prints their tables. Start it with {@code benchmarks/run}. */
final class Benchmark {
    private static final int LIMIT_SECONDS = 900;
    private static final int PEER_LIMIT_SECONDS = 120;
    private static final Size YARDSTICK = new Size("charging", 10_000, 24);
    private static final List<Size> CHARGING = List.of(
            new Size("charging", 200, 24), new Size("charging", 1000, 24), YARDSTICK, new Size("charging", 10_000, 96));

    private final Map<List<Object>, Child> measured = new HashMap<>();

    private Benchmark() {}

    public static void main(String[] arguments) throws IOException {
        Benchmark benchmark = new Benchmark();
        List<String> all = List.of("peers", "families", "scale", "polymatroids", "embedding", "commands");
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        for (String section : arguments.length == 0 ? all : List.of(arguments)) {
            switch (section) {
                case "peers" -> benchmark.peers();
                case "families" -> benchmark.families();
                case "scale" -> Scale.print();
                case "polymatroids" -> benchmark.polymatroids();
                case "embedding" -> benchmark.embedding();
                case "commands" -> commands();
                default ->
                    throw new IllegalArgumentException("There is no section " + section + ". Maybe use one of " + all);
            }
        }
    }

    private Child warm(Size size, int threads) {
        // Long enough for several runs of the largest game, since the median of two or three is mostly noise.
        int seconds = 4 + size.players() * size.resources() / 40_000;
        return measured.computeIfAbsent(
                List.of(size, threads),
                key -> warm(size, seconds, "-Xms2g", "-Xmx2g", "-XX:ActiveProcessorCount=" + threads));
    }

    /** Times polynash in a JVM of its own, for about so many seconds. */
    static Child warm(Size size, int seconds, String... options) {
        return Child.java(PolynashRun.class, List.of(options), size.arguments("" + seconds), LIMIT_SECONDS)
                .orElseThrow();
    }

    private double seconds(Size size, int threads) {
        return warm(size, threads).number(0);
    }

    private void peers() throws IOException {
        Table.start(
                "Beside general solvers",
                "game",
                "polynash, 2 threads",
                "1 thread",
                "Clarabel",
                "OSQP",
                "ojAlgo",
                "lead, 2 threads",
                "1 thread");
        Path programFile = Child.WORK.resolve("program.bin");
        Path answer = Child.WORK.resolve("answer.bin");
        Set<String> pastLimit = new HashSet<>();
        for (Size size : CHARGING) {
            QuadraticProgram program = new QuadraticProgram(size.make());
            program.write(programFile);
            double ours = seconds(size, 2);
            double alone = seconds(size, 1);
            double quickest = PEER_LIMIT_SECONDS;
            List<Object> cells =
                    new ArrayList<>(List.of(size, timed(ours, warm(size, 2).number(2)), Table.time(alone)));
            for (String peer : List.of("clarabel", "osqp", "ojalgo")) {
                Optional<Child> run =
                        pastLimit.contains(peer) ? Optional.empty() : peer(peer, size, programFile, answer);
                if (run.isPresent()) {
                    quickest = Math.min(quickest, run.get().number(0));
                    cells.add(timed(run.get().number(0), program.regret(QuadraticProgram.readDoubles(answer))));
                } else {
                    cells.add(pastLimit.add(peer) ? "over " + PEER_LIMIT_SECONDS + " s" : "not run");
                }
            }
            String bound = quickest < PEER_LIMIT_SECONDS ? "" : "over ";
            cells.addAll(List.of(bound + Table.times(quickest / ours), bound + Table.times(quickest / alone)));
            Table.row(cells.toArray());
        }
    }

    private static Optional<Child> peer(String peer, Size size, Path program, Path answer) {
        return peer.equals("ojalgo")
                ? Child.java(OjAlgoRun.class, List.of("-Xmx8g"), size.arguments(answer.toString()), PEER_LIMIT_SECONDS)
                : Child.run(
                        List.of(
                                System.getProperty("peers.python"),
                                "benchmarks/peers.py",
                                peer,
                                program.toString(),
                                answer.toString()),
                        PEER_LIMIT_SECONDS);
    }

    private static String timed(double seconds, double regret) {
        return Table.time(seconds) + " (" + Table.regret(regret) + ")";
    }

    private void families() {
        Table.start(
                "Games that no QP solver takes",
                "game",
                "2 threads",
                "1 thread",
                "for each pair, 2 threads",
                "against " + YARDSTICK + ", 2 threads",
                "1 thread");
        for (Size size : List.of(
                YARDSTICK,
                new Size("quartic", 2000, 96),
                new Size("queues", 1000, 50),
                new Size("markets", 1000, 20))) {
            Table.row(
                    size,
                    Table.time(seconds(size, 2)),
                    Table.time(seconds(size, 1)),
                    Table.digits(perPair(size, 2) * 1e6) + " µs",
                    Table.times(perPair(size, 2) / perPair(YARDSTICK, 2)),
                    Table.times(perPair(size, 1) / perPair(YARDSTICK, 1)));
        }
        Table.start(
                "Ties and flat costs",
                "game",
                "2 threads",
                "1 thread",
                "against `charging` of that size, 2 threads",
                "1 thread");
        for (Size size : List.of(
                new Size("identical", 5000, 24),
                new Size("flat", 5000, 24),
                new Size("capped", 500, 12),
                new Size("roads", 20, 1000))) {
            Size plain = new Size("charging", size.players(), size.resources());
            Table.row(
                    size,
                    Table.time(seconds(size, 2)),
                    Table.time(seconds(size, 1)),
                    Table.times(seconds(size, 2) / seconds(plain, 2)),
                    Table.times(seconds(size, 1) / seconds(plain, 1)));
        }
    }

    private double perPair(Size size, int threads) {
        return seconds(size, threads) / warm(size, threads).number(1);
    }

    private void polymatroids() {
        Table.start("Polymatroids", "game", "2 threads", "1 thread");
        for (Size size : List.of(
                new Size("nested", 1000, 48),
                new Size("flow", 100, 30),
                new Size("graphic", 20, 60),
                new Size("oracle", 5, 40))) {
            Table.row(size, Table.time(seconds(size, 2)), Table.time(seconds(size, 1)));
        }
    }

    private void embedding() {
        Child run = Child.java(ReplanningRun.class, List.of("-Xms2g", "-Xmx2g"), YARDSTICK.arguments(), LIMIT_SECONDS)
                .orElseThrow();
        Table.start("One arrival in " + YARDSTICK, "start", "search", "whole re-solve");
        Table.row("cold", Table.time(run.number(0)), Table.time(run.number(2)));
        Table.row("the old equilibrium", Table.time(run.number(1)), Table.time(run.number(3)));
        Size small = new Size("charging", 10, 6);
        Table.start("Repeated calls of the facade", "game", "calls a second from one thread");
        Table.row(small, Math.round(1 / seconds(small, 2)));
    }

    private static void commands() throws IOException {
        Table.start("Whole processes, from a cold start", "`polynash solve`", "time", "peak memory");
        command("`two-tenants.yaml`", 7, "examples/games/two-tenants.yaml");
        String game = Child.WORK.resolve("game.json").toString();
        for (Size size : CHARGING) {
            try (OutputStream out = Files.newOutputStream(Path.of(game))) {
                Family.named(size.name()).write(size.players(), size.resources(), Games.SEED, out);
            }
            command(size.toString(), 3, game);
            if (size.players() == 1000) {
                command(size + ", `--solver best-response`", 1, game, "--solver", "best-response");
            }
        }
    }

    private static void command(String label, int runs, String... arguments) {
        List<String> command = Stream.concat(Stream.of("./polynash", "solve"), Stream.of(arguments))
                .toList();
        Child median = Stream.generate(() -> Child.run(command, LIMIT_SECONDS).orElseThrow())
                .limit(runs)
                .sorted(Comparator.comparingDouble(Child::seconds))
                .toList()
                .get(runs / 2);
        Table.row(label, Table.time(median.seconds()), Table.memory(median.megabytes()));
    }
}
