package org.polynash.analysis.internal.table;

import org.polynash.model.internal.document.DecodingReader;
import java.util.regex.Pattern;
import java.io.StringWriter;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.polynash.model.InvalidFileException;

/** Turns the bytes of a table into text, whichever encoding saved them. */
final class TableText {
    static final int MAX_MEGABYTES = 100;
    static final int MAX_LINE_LENGTH = 100_000;
    
/** The first bytes of zip, of an old Excel file and of gzip, as Windows-1252. */
private static final Pattern ARCHIVE = Pattern.compile("PK\\x03\\x04|\\xD0\\xCF\\x11|\\x1F\u2039");

    private TableText() {}

static String read(String file, InputStream in, Consumer<String> notes) throws IOException {
 DecodingReader reader = new DecodingReader(in, size -> {
  if (size > MAX_MEGABYTES * 1_000_000L) {
   throw new InvalidFileException(file, 0, "the table is past the limit of " + MAX_MEGABYTES + " MB. Maybe keep fewer columns.");
  }
 });
 StringWriter decoded = new StringWriter();
 reader.transferTo(decoded);
 String text = decoded.toString();
 if (ARCHIVE.matcher(text).lookingAt()) {
   throw new InvalidFileException(file, 0, "this is a workbook or an archive, not text. Maybe unpack it, or save it as CSV.");
 }
 if (reader.metWindows1252()) { notes.accept("not all UTF-8, so read the other bytes as Windows-1252"); }
 requireShortLines(file, text);
 // Fixed-width exports pad with NULs, and joined files keep a byte-order mark at each seam.
 return text.replace("\uFEFF", "").replace("\0", "");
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
