package org.polynash.analysis.internal.batch;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.model.GameFiles;
import org.polynash.model.ResultFiles;

/** The folder in which a study leaves {@code LABEL.game.json} and {@code LABEL.result.json} for each game. */
final class SavedGames {
    private static final int MAX_PART_LENGTH = 40;

    private final Path folder;
    private final Set<String> taken = new HashSet<>();

    SavedGames(Path folder) {
        this.folder = folder;
    }

    void save(RunLog.LabelledRun run) {
        run.game().ifPresent(game -> {
            String stem = freeStem(run.label());
            Path result = folder.resolve(stem + ".result.json");
            // An earlier study's answer must not stand beside another game.
            OutputFolder.delete(result);
            AtomicFile.write(folder.resolve(stem + ".game.json"), out -> GameFiles.write(game, out));
            run.outcome().result().ifPresent(answer -> AtomicFile.write(result, out -> ResultFiles.write(answer, out)));
        });
    }

    /** A name that any file system takes, in any locale. Labels that come out alike are numbered in their order. */
    private String freeStem(List<String> label) {
        String plain = label.stream()
                .map(SavedGames::portable)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("_"));
        String first = plain.isEmpty() ? "game" : plain;
        String stem = first;
        for (int copy = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); copy++) {
            stem = first + "_" + copy;
        }
        return stem;
    }

    private static String portable(String part) {
        String safe = part.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
        return safe.substring(0, Math.min(safe.length(), MAX_PART_LENGTH));
    }
}
