package org.polynash.benchmarks;

import java.util.List;

/** The tables of polynash alone in a warm JVM. */
final class WarmTables {
    private final Warm warm;

    WarmTables(Warm warm) {
        this.warm = warm;
    }

    Table families() {
        Table table = new Table(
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

    Table ties() {
        Table table =
                new Table("ties", "Ties and flat costs", "game", "time", "for each pair", "against " + Size.YARDSTICK);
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
                Figures.time(warm.seconds(size)),
                Figures.digits(each * 1e6) + " µs",
                Figures.times(each / warm.secondsForEachPair(Size.YARDSTICK)));
    }

    Table polymatroids() {
        Table table = new Table("polymatroids", "Polymatroids", "game", "time");
        for (Size size : List.of(
                new Size("nested", 1000, 48),
                new Size("flow", 100, 30),
                new Size("graphic", 20, 60),
                new Size("oracle", 5, 40))) {
            table.add(size, () -> List.of(Figures.time(warm.seconds(size))));
        }
        return table;
    }

    Table widths() {
        Table table =
                new Table("widths", "Ten times the resources", "game", "time", "on a tenth of the resources", "step");
        for (Size size : HardGames.WIDE) {
            Size narrow = new Size(size.name(), size.players(), size.resources() / 10);
            table.add(
                    size,
                    () -> List.of(
                            Figures.time(warm.seconds(size)),
                            Figures.time(warm.seconds(narrow)),
                            Figures.times(warm.seconds(size) / warm.seconds(narrow))));
        }
        return table;
    }

    Table arrivals() {
        Table table = new Table(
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
                        Figures.time(run.number(0)),
                        Figures.time(run.number(1)),
                        Figures.time(run.number(2)),
                        Figures.times(run.number(2) / run.number(1)),
                        Figures.time(run.number(3)),
                        Figures.times(run.number(3) / run.number(1)));
            });
        }
        return table;
    }

    Table calls() {
        Table table = new Table("calls", "Repeated calls of the facade", "game", "calls a second from one thread");
        Size small = Size.charging(10, 6);
        table.add(small, () -> List.of("" + Math.round(1 / warm.seconds(small))));
        return table;
    }
}
