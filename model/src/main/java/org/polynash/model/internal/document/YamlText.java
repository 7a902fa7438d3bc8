package org.polynash.model.internal.document;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * The characters that SnakeYAML scans, arranged so that it takes what YAML 1.2 allows: tabs between tokens, and the
 * escape {@code \/}. The scanner decides by peeking and then copies scalars from the text itself, so a tab can look like
 * a space to it and still be kept inside a value.
 */
final class YamlText extends StreamReader {
    /** A noncharacter, which Unicode keeps for such private ends. It stands for the backslash of {@code \/}. */
    private static final char HIDDEN_BACKSLASH = '\ufdd0';

    private final String file;
    private int openBrackets;
    private int lineOfLastToken = -1;
    private int measuredLine = -1;
    private boolean measuredLineIsEmpty;

    YamlText(Reader text, String file) {
        super(new Substitutions(text));
        this.file = file;
    }

    /** A scalar's text. Only in double quotes is {@code \/} an escape. */
    static String of(ScalarEvent scalar) {
        String text = scalar.getValue();
        boolean escapes = scalar.getScalarStyle() == DumperOptions.ScalarStyle.DOUBLE_QUOTED;
        return text.indexOf(HIDDEN_BACKSLASH) < 0 ? text : text.replace(HIDDEN_BACKSLASH + "/", escapes ? "/" : "\\/");
    }

    @Override
    public int peek() {
        return peek(0);
    }

    @Override
    public int peek(int index) {
        int letter = actual(index);
        return letter == '\t' && !mayBeIndentation() ? ' ' : letter;
    }

    /** SnakeYAML takes time quadratic in the length of a word or comment, so that length is bounded as it reads. */
    private int actual(int index) {
        if (index > Documents.MAX_TEXT_LENGTH) {
            throw Documents.tooLong(file, getLine() + 1);
        }
        return super.peek(index);
    }

    /** Whether the white space ahead opens a line whose depth has a meaning. There a tab is a fault. */
    private boolean mayBeIndentation() {
        if (openBrackets > 0 || lineOfLastToken == getLine() || !isBlank(actual(0))) {
            return false;
        }
        if (measuredLine != getLine()) {
            int end = 0;
            while (isBlank(actual(end))) {
                end++;
            }
            measuredLine = getLine();
            measuredLineIsEmpty = "#\r\n\0".indexOf(actual(end)) >= 0;
        }
        return !measuredLineIsEmpty;
    }

    /** The scanner steps over punctuation and white space with this, and over the text of scalars with the next. */
    @Override
    public void forward(int length) {
        int letter = actual(0);
        openBrackets += letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
        noteToken();
        super.forward(length);
    }

    @Override
    public String prefixForward(int length) {
        noteToken();
        return super.prefixForward(length);
    }

    private void noteToken() {
        lineOfLastToken = isBlank(actual(0)) ? lineOfLastToken : getLine();
    }

    private static boolean isBlank(int letter) {
        return letter == ' ' || letter == '\t';
    }

    /** Hides the backslash of {@code \/}, and mends the no-break spaces that text pasted from a web page has. */
    private static final class Substitutions extends FilterReader {
        private char previous = '\n';
        private boolean escaping;

        Substitutions(Reader text) {
            super(new PushbackReader(text));
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            for (int j = offset; j < offset + count; j++) {
                escaping = target[j] == '\\' && !escaping;
                if (escaping && (j + 1 < offset + count ? target[j + 1] : next()) == '/') {
                    target[j] = HIDDEN_BACKSLASH;
                } else if (target[j] == '\u00a0' && "\n\r :,-".indexOf(previous) >= 0) {
                    target[j] = ' ';
                }
                previous = target[j];
            }
            return count;
        }

        private int next() throws IOException {
            int letter = in.read();
            if (letter >= 0) {
                ((PushbackReader) in).unread(letter);
            }
            return letter;
        }
    }
}
