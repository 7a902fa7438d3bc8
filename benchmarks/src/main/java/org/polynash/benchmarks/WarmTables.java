package org.polynash.benchmarks;

import java.util.List;

/** The tables of polynash alone in a warm JVM. */
final class WarmTables {
    private final Warm warm;

    WarmTables(Warm warm) {
        this.warm = warm;
    }

    BenchmarkTable families() {
        BenchmarkTable table = new BenchmarkTable(
                "families",
                "Games that no QP solver takes",
                "game",
                "time",
                "for each pair",
                "against " + Size.YARDSTICK);
        for (Size size :
                List.of(new Size("quartic", 2000, 96), new Size("queues", 1000, 50), new Size("markets", 1000, 20))) {
            table.add(size, () -> perPair(size));
        }
        return table;
    }

    BenchmarkTable ties() {
        BenchmarkTable table = new BenchmarkTable(
                "ties", "Ties and flat costs", "game", "time", "for each pair", "against " + Size.YARDSTICK);
        for (Size size : List.of(
                new Size("identical", 5000, 24),
                new Size("flat", 5000, 24),
                new Size("capped", 500, 12),
                new Size("roads", 20, 1000))) {
            table.add(size, () -> perPair(size));
        }
        return table;
    }

    private List<String> perPair(Size size) {
        double each = warm.secondsForEachPair(size);
        return List.of(
                Measurements.time(warm.seconds(size)),
                Measurements.digits(each * 1e6) + " µs",
                Measurements.times(each / warm.secondsForEachPair(Size.YARDSTICK)));
    }

    BenchmarkTable polymatroids() {
        BenchmarkTable table = new BenchmarkTable("polymatroids", "Polymatroids", "game", "time");
        for (Size size : List.of(
                new Size("nested", 1000, 48),
                new Size("flow", 100, 30),
                new Size("graphic", 20, 60),
                new Size("oracle", 5, 40))) {
            table.add(size, () -> List.of(Measurements.time(warm.seconds(size))));
        }
        return table;
    }

    BenchmarkTable widths() {
        BenchmarkTable table = new BenchmarkTable(
                "widths", "Ten times the resources", "game", "time", "on a tenth of the resources", "step");
        for (Size size : HardGames.WIDE) {
            Size narrow = new Size(size.name(), size.players(), size.resources() / 10);
            table.add(
                    size,
                    () -> List.of(
                            Measurements.time(warm.seconds(size)),
                            Measurements.time(warm.seconds(narrow)),
                            Measurements.times(warm.seconds(size) / warm.seconds(narrow))));
        }
        return table;
    }

    BenchmarkTable arrivals() {
        BenchmarkTable table = new BenchmarkTable(
                "arrivals",
                "One arrival",
                "game",
                "adding the player",
                "cold solve",
                "re-solve at a new packet size",
                "against cold",
                "at the same packet size",
                "against cold");
        for (Size size : Size.CHARGING.subList(2, 4)) {
            table.add(size, () -> {
                Child run = Warm.run(ReplanningRun.class, size, 2);
                return List.of(
                        Measurements.time(run.number(0)),
                        Measurements.time(run.number(1)),
                        Measurements.time(run.number(2)),
                        Measurements.times(run.number(2) / run.number(1)),
                        Measurements.time(run.number(3)),
                        Measurements.times(run.number(3) / run.number(1)));
            });
        }
        return table;
    }

    BenchmarkTable designs() {
        BenchmarkTable table = new BenchmarkTable(
                "designs", "A search above the game", "game", "evaluations a second on one thread", "on two");
        Size size = Size.charging(100, 20);
        table.add(size, () -> {
            Child run = Warm.run(DesignSpeedRun.class, size, 1);
            return List.of("" + Math.round(run.number(0)), "" + Math.round(run.number(1)));
        });
        return table;
    }

    BenchmarkTable calls() {
        BenchmarkTable table =
                new BenchmarkTable("calls", "Repeated calls of the facade", "game", "calls a second from one thread");
        Size small = Size.charging(10, 6);
        table.add(small, () -> List.of("" + Math.round(1 / warm.seconds(small))));
        return table;
    }
}
