package org.polynash.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.model.internal.file.ResultWriter;

/** Writes results as JSON, and reads their profiles back, to validate them or to start from them. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Writes a result and leaves the output open. Equal results give equal text, their two times aside. */
    public static void write(Result result, Writer out) throws IOException {
        ResultWriter.write(result, out);
    }

    /**
     * The profile in a result file. Only the packet size, the packets and the tolls are read, and they need not be feasible.
     *
     * @throws InvalidFileException if the file is malformed, or puts packets where the problem has no place for them
     */
    public static Profile read(Path file, Problem problem) {
        return read(Documents.read(file), problem);
    }

    /**
     * The profile in a stream, which is read to its end and left open.
     *
     * @param name what errors call the stream
     */
    public static Profile read(InputStream in, String name, Problem problem) {
        return read(Documents.read(in, name), problem);
    }

    private static Profile read(Node document, Problem problem) {
        return new ResultReader(document, problem).profile(misplaced -> {
            throw misplaced;
        });
    }
}
