package org.polynash.cli.internal.solve;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.cli.internal.console.Console;
import org.polynash.plugin.Polynash;

/** Shows that a long search is alive. It has a clock of its own, since a new best profile may be long in coming. */
final class ProgressLine extends TimerTask implements Consumer<Polynash.Progress>, AutoCloseable {
    private static final long QUIET_MILLISECONDS = 1000;
    private static final long TICK_MILLISECONDS = 500;

    private final Console console;
    private final Timer timer = new Timer("progress", true);
    private final long start = System.nanoTime();
    private String best = "";
    private boolean closed;

    private ProgressLine(Console console) {
        this.console = console;
    }

    static ProgressLine start(Console console) {
        ProgressLine line = new ProgressLine(console);
        line.timer.schedule(line, QUIET_MILLISECONDS, TICK_MILLISECONDS);
        return line;
    }

    @Override
    public synchronized void accept(Polynash.Progress progress) {
        best = ", best at step " + Figures.count(progress.steps());
    }

    @Override
    public synchronized void run() {
        if (!closed) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            console.progress("Solving: " + seconds + " s" + best + ". Ctrl-C keeps the best so far.");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        console.clearProgress();
    }
}
