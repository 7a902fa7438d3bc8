package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.DecodingReader;

/** Turns the bytes of a table into text, whichever encoding saved them. */
final class TableText {
    static final int MAX_MEGABYTES = 100;
    static final int MAX_LINE_LENGTH = 100_000;

    /** The first bytes of an old or encrypted Excel file and of gzip, as Windows-1252. */
    private static final Pattern ARCHIVE = Pattern.compile("\\xD0\\xCF\\x11|\\x1F\u2039");

    private TableText() {}

    static String read(String file, InputStream in, Consumer<String> notes) throws IOException {
        DecodingReader reader = new DecodingReader(in, size -> requireSmall(file, size));
        StringWriter decoded = new StringWriter();
        reader.transferTo(decoded);
        String text = decoded.toString();
        if (ARCHIVE.matcher(text).lookingAt()) {
            throw new InvalidFileException(
                    file,
                    0,
                    "this is an archive, or a workbook that is old or has a password. Maybe unpack it, or save it as CSV or .xlsx.");
        }
        if (reader.metWindows1252()) {
            notes.accept("not all UTF-8, so read the other bytes as Windows-1252");
        }
        requireShortLines(file, text);
        // Fixed-width exports pad with NULs, and joined files keep a byte-order mark at each seam.
        return text.replace("\uFEFF", "").replace("\0", "");
    }

    static void requireSmall(String file, long bytes) {
        if (bytes > MAX_MEGABYTES * 1_000_000L) {
            throw new InvalidFileException(
                    file, 0, "the table is past the limit of " + MAX_MEGABYTES + " MB. Maybe keep fewer columns.");
        }
    }

    private static void requireShortLines(String file, String text) {
        int line = 1;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '\n' || next == '\r') {
                line += next == '\n' && i > 0 && text.charAt(i - 1) == '\r' ? 0 : 1;
                start = i + 1;
            } else if (i - start >= MAX_LINE_LENGTH) {
                throw new InvalidFileException(
                        file, line, "the line is past the limit of " + MAX_LINE_LENGTH + " characters.");
            }
        }
    }
}
