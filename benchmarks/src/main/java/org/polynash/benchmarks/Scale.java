package org.polynash.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The section on scale. A JVM uses whatever heap it is given, so each game gets one in proportion to its players, and
 * must fit. In the million's heap the smaller games hardly collect garbage, which makes the steps in time look steeper.
 * A machine's speed drifts by more than a step may exceed ten, so the sizes take turns over several rounds.
 */
final class Scale {
    private static final int MILLION = 1_000_000;
    private static final int ROUNDS = 3;
    private static final List<Integer> PLAYERS = List.of(10_000, 100_000, MILLION);

    private final Map<Setting, List<Child>> runs = new HashMap<>();

    private record Setting(int players, int mebibytes) {
        static Setting tight(int players) {
            return new Setting(players, 100 + 68 * players / 10_000);
        }

        static Setting roomy(int players) {
            return new Setting(players, tight(MILLION).mebibytes());
        }

        Size size() {
            return new Size("charging", players, 24);
        }
    }

    private Scale() {}

    static void print() {
        Scale scale = new Scale();
        IntStream.range(0, ROUNDS).forEach(round -> scale.runRound());
        Table.start("Scale", "game", "heap", "peak memory", "step", "2 threads", "step", "in the largest heap", "step");
        PLAYERS.forEach(scale::printRow);
        // One dense matrix of 2,000 × 2,000 doubles would take 30.5 MiB.
        Size sparse = new Size("sparse", 500, 2000);
        Child run = inHeap(sparse, 28);
        Table.row(sparse, "28 MiB", Table.memory(run.megabytes()), "", Table.time(run.number(0)), "", "", "");
    }

    private void runRound() {
        PLAYERS.stream()
                .flatMap(players -> Stream.of(Setting.tight(players), Setting.roomy(players)))
                .distinct()
                .forEach(setting -> runs.computeIfAbsent(setting, first -> new ArrayList<>())
                        .add(inHeap(setting.size(), setting.mebibytes())));
    }

    private void printRow(int players) {
        Setting tight = Setting.tight(players);
        Setting roomy = Setting.roomy(players);
        ToDoubleFunction<Child> seconds = run -> run.number(0);
        Table.row(
                tight.size(),
                tight.mebibytes() + " MiB",
                Table.memory(median(tight, Child::megabytes)),
                step(Setting.tight(players / 10), tight, Child::megabytes),
                Table.time(median(tight, seconds)),
                step(Setting.tight(players / 10), tight, seconds),
                Table.time(median(roomy, seconds)),
                step(Setting.roomy(players / 10), roomy, seconds));
    }

    private String step(Setting from, Setting to, ToDoubleFunction<Child> figure) {
        return runs.containsKey(from) ? Table.times(median(to, figure) / median(from, figure)) : "";
    }

    private double median(Setting setting, ToDoubleFunction<Child> figure) {
        return Stopwatch.median(Objects.requireNonNull(runs.get(setting)).stream()
                .map(figure::applyAsDouble)
                .toList());
    }

    private static Child inHeap(Size size, int mebibytes) {
        int seconds = Math.min(5 + size.players() / 10_000, 60);
        return Benchmark.warm(
                size,
                seconds,
                "-Xms" + mebibytes + "m",
                "-Xmx" + mebibytes + "m",
                "-XX:+AlwaysPreTouch",
                "-XX:ActiveProcessorCount=2");
    }
}
