package org.polynash.analysis.internal.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.polynash.model.InvalidFileException;

/** Turns the bytes of a table into text, whichever encoding saved them. */
final class TableText {
    static final int MAX_MEGABYTES = 100;
    static final int MAX_LINE_LENGTH = 100_000;
    private static final int MAX_BYTES = MAX_MEGABYTES * 1_000_000;

    private TableText() {}

    static String read(String file, InputStream in, Consumer<String> notes) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InvalidFileException(
                    file, 0, "the table is past the limit of " + MAX_MEGABYTES + " MB. Maybe keep fewer columns.");
        }
        if (starts(bytes, 'P', 'K', 3, 4) || starts(bytes, 0xD0, 0xCF, 0x11, 0xE0) || starts(bytes, 0x1F, 0x8B)) {
            throw new InvalidFileException(
                    file, 0, "this is a workbook or an archive, not text. Maybe unpack it, or save it as CSV.");
        }
        String text = decode(bytes, notes);
        requireShortLines(file, text);
        // Fixed-width exports pad with NULs, and joined files keep a byte-order mark at each seam.
        return text.replace("\uFEFF", "").replace("\0", "");
    }

    private static String decode(byte[] bytes, Consumer<String> notes) {
        boolean wide = bytes.length >= 4;
        if (starts(bytes, 0xFF, 0xFE) || (wide && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
            return new String(bytes, UTF_16LE);
        }
        if (starts(bytes, 0xFE, 0xFF) || (wide && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)) {
            return new String(bytes, UTF_16BE);
        }
        String text = new String(bytes, UTF_8);
        if (text.indexOf('\uFFFD') < 0 || isUtf8(bytes)) {
            return text;
        }
        notes.accept("not UTF-8, so read as Windows-1252");
        int mark = starts(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        return new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException other) {
            return false;
        }
    }

    private static boolean starts(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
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
