package org.polynash.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.file.GameWriter;
import org.polynash.model.internal.file.ProblemReader;

/**
 * Reads game and oligopoly files, in JSON or YAML, and writes them in JSON. Every fault in reading is an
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

    /** The same for a file whose encoding cannot be detected, such as UTF-16 without a byte-order mark. */
    public static Problem read(Path file, Map<String, ? extends Number> parameters, Charset encoding) {
        return ProblemReader.read(Documents.read(file, encoding), parameters);
    }

    /**
     * The problem in a stream, which is read to its end and left open.
     *
     * @param name what errors call the stream
     */
    public static Problem read(InputStream in, String name, Map<String, ? extends Number> parameters) {
        return ProblemReader.read(Documents.read(in, name), parameters);
    }

    /**
     * Writes a problem entry by entry, and leaves the output open. Reading it back gives the same game, exactly.
     *
     * @throws InvalidGameException on reaching a cost or a rank function that is your own code
     */
    public static void write(Problem problem, Writer out) throws IOException {
        GameWriter.write(problem, out);
    }
}
