package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.generate.Family;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ProblemReader;

/**
 * A game of a config. A file is read once, so what is solved is what the fingerprint stands for, whatever happens to
 * the file during the batch.
 *
 * @param parameters the names that a sweep may set
 * @param maker the game at some values of those
 */
record GameSource(
        String name, String fingerprint, Set<String> parameters, Function<Map<String, BigFraction>, Problem> maker) {
    /** A game file, which must be valid at its own values of its parameters. */
    static GameSource file(String name, Path file) throws IOException {
        Fingerprint content = new Fingerprint();
        try (InputStream in = Files.newInputStream(file)) {
            Node document = Documents.read(content.watching(in), file.toString());
            ProblemReader.read(document, Map.of());
            return new GameSource(
                    name,
                    content.addAll(in).finish(),
                    ProblemReader.parameters(document).keySet(),
                    values -> ProblemReader.read(document, values));
        }
    }

    static GameSource generated(Family family, int players, int resources, long seed) {
        String title = family.title(players, resources, seed);
        return new GameSource(title, "generated", Set.of(), values -> family.problem(players, resources, seed));
    }
}
