package org.polynash.analysis.internal.output;

import java.io.IOException;
import java.io.Writer;

/** Text that is written as it is made, to a file or to standard output. */
@FunctionalInterface
public interface Content {
    /** Writes the text. It need not flush, and may close. */
    void writeTo(Writer out) throws IOException;
}
