package org.polynash.cli.internal.batch;

import java.nio.file.Path;
import java.util.List;
import org.polynash.analysis.Findings;
import org.polynash.analysis.Progress;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.cli.internal.console.Console;

/** Shows the progress and the findings of an experiment or a study. */
public final class BatchConsole {
    /** Off a terminal, progress is a line this often, and one at the end. */
    private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

    private static final long NANOS_BETWEEN_REDRAWS = 100_000_000L;

    private final Console console;
    private long lastShown = System.nanoTime();

    public BatchConsole(Console console) {
        this.console = console;
    }

    /** From the first call on, Ctrl-C interrupts the batch and lets it tidy up. */
    public void show(Progress now) {
        if (now.done() == 0) {
            console.finishOnInterrupt();
            return;
        }
        long pause = console.isTerminal() ? NANOS_BETWEEN_REDRAWS : NANOS_BETWEEN_LINES;
        if (now.done() < now.toMake() && System.nanoTime() - lastShown < pause) {
            return;
        }
        lastShown = System.nanoTime();
        String line = Figures.count(now.done()) + " of " + Figures.count(now.toMake(), now.unit()) + " done"
                + (now.failed() == 0 ? "" : ", " + Figures.count(now.failed()) + " failed");
        if (console.isTerminal()) {
            console.progress(line);
        } else {
            console.note(line);
        }
    }

    /** Prints the headline table as the result, and the warnings and the files as notes. */
    public void show(Findings findings) {
        console.write(null, out -> out.write(findings.summary()));
        findings.warnings().forEach(console::warn);
        List<String> files = findings.files().stream().map(Path::toString).toList();
        int last = files.size() - 1;
        if (last >= 0) {
            console.note("Wrote " + (last == 0 ? "" : String.join(", ", files.subList(0, last)) + " and ")
                    + files.get(last) + ".");
        }
    }
}
