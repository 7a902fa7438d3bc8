package org.polynash.model;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.file.ProblemReader;

/**
 * Reads game and oligopoly files, in JSON or YAML. Every fault, of the file system, the syntax or the game, is an
 * {@link InvalidFileException} with the file and the line.
 *
 * <pre>{@code
 * Problem problem = GameFiles.read(Path.of("markets.yaml"), Map.of("a", 190));
 * }</pre>
 */
public final class GameFiles {
    private GameFiles() {}

    /** The {@link Game} or {@link Oligopoly} in a file. */
    public static Problem read(Path file) {
        return read(file, Map.of());
    }

    /** The problem in a file, with other values for some of the parameters that it declares. */
    public static Problem read(Path file, Map<String, ? extends Number> parameters) {
        return ProblemReader.read(Documents.read(file), parameters);
    }

    /**
     * The problem in a stream, which is read to its end and left open.
     *
     * @param name what errors call the stream
     */
    public static Problem read(InputStream in, String name, Map<String, ? extends Number> parameters) {
        return ProblemReader.read(Documents.read(in, name), parameters);
    }
}
