package org.polynash.model.internal.document;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.BitSet;

/**
 * YAML pasted from a web page has no-break spaces in its indentation and after its punctuation. This reader shows them
 * to the parser as spaces, and {@link #restore} puts back those inside a value, so that different ids stay different.
 */
final class NoBreakSpaces extends FilterReader {
    private static final char NO_BREAK_SPACE = '\u00a0';

    // Positions count code points, as the parser's marks do.
    private final BitSet spaces = new BitSet();
    private final BitSet replaced = new BitSet();
    private int position;
    private char previous = '\n';

    NoBreakSpaces(Reader text) {
        super(text);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        for (int j = offset; j < offset + count; j++) {
            if (target[j] == NO_BREAK_SPACE && "\n\r :,-".indexOf(previous) >= 0) {
                target[j] = ' ';
                replaced.set(position);
            }
            if (target[j] == ' ') {
                spaces.set(position);
            }
            previous = target[j];
            position += Character.isLowSurrogate(previous) ? 0 : 1;
        }
        return count;
    }

    /** A value that stands on one line and ends before a position. Its spaces are those of the file, in their order. */
    String restore(String value, int end) {
        if (replaced.isEmpty()) {
            return value;
        }
        char[] letters = value.toCharArray();
        int space = end;
        for (int j = value.lastIndexOf(' '); j >= 0 && space > 0; j = value.lastIndexOf(' ', j - 1)) {
            space = spaces.previousSetBit(space - 1);
            letters[j] = space >= 0 && replaced.get(space) ? NO_BREAK_SPACE : ' ';
        }
        return new String(letters);
    }
}
