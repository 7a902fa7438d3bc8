package org.polynash.analysis.internal.study;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.polynash.analysis.internal.batch.Batch;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Where a study of any kind writes, and how many of its games run at once. */
public final class RunOptions extends Options {
    public final Option<Path> output = option("output-dir", "DIR", Path::of)
            .help("Where the tables and report.html go. Default: out/study.")
            .byDefault(Path.of("out", "study"));
    public final Option<Boolean> savesGames =
            toggle("save-games").help("Save each game and its result in the output's folder games, for verify.");
    public final Option<Integer> threads = option("threads", "N", RunOptions::parseCount)
            .help("How many games to solve at once. Default: one for each core.")
            .check(Batch::requireThreads)
            .byDefault(Runtime.getRuntime().availableProcessors());

    /** A copy with one change, which leaves these options as they are. */
    public RunOptions with(Consumer<RunOptions> change) {
        RunOptions copy = new RunOptions();
        output.all().forEach(copy.output::set);
        savesGames.all().forEach(copy.savesGames::set);
        threads.all().forEach(copy.threads::set);
        change.accept(copy);
        return copy;
    }

    private static int parseCount(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException fault) {
            throw new InvalidGameException(Numbers.quote(text) + " is not a whole number.");
        }
    }
}
