package org.polynash.analysis.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Encodings;

/** Turns the bytes of a table into text, whichever encoding saved them. */
final class TableText {
    static final int MAX_MEGABYTES = 100;
    static final int MAX_LINE_LENGTH = 100_000;

    /** The first bytes of an old or encrypted Excel file and of gzip. */
    private static final Pattern ARCHIVE = Pattern.compile("\\xD0\\xCF\\x11|\\x1F\\x8B");

    private TableText() {}

    static String read(String file, InputStream in, @Nullable Charset given, Consumer<String> notes)
            throws IOException {
        byte[] bytes = in.readNBytes(MAX_MEGABYTES * 1_000_000 + 1);
        requireSmall(file, bytes.length);
        if (ARCHIVE.matcher(new String(bytes, 0, Math.min(bytes.length, 3), StandardCharsets.ISO_8859_1))
                .lookingAt()) {
            throw new InvalidFileException(
                    file,
                    0,
                    "this is an archive, or a workbook that is old or has a password. Maybe unpack it, or save it as CSV or .xlsx.");
        }
        Charset encoding = given != null ? given : Encodings.detect(bytes);
        if (given == null && !encoding.name().matches("UTF.*|US-ASCII")) {
            notes.accept("read as " + encoding + "; --encoding sets another encoding");
        }
        String text = decode(file, bytes, encoding);
        requireShortLines(file, text);
        // Fixed-width exports pad with NULs, and joined files keep a byte-order mark at each seam.
        return text.replace("\uFEFF", "").replace("\0", "");
    }

    private static String decode(String file, byte[] bytes, Charset encoding) {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        try {
            return encoding.newDecoder().decode(rest).toString();
        } catch (CharacterCodingException fault) {
            int line = (int) (new String(bytes, 0, rest.position(), encoding) + "?")
                    .lines()
                    .count();
            throw new InvalidFileException(
                    file, line, "this is not " + encoding + " text. Maybe name the table's encoding with --encoding.");
        }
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
