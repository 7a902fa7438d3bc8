package org.polynash.model.internal.document;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells out each lone surrogate as JSON and YAML do. An id may hold one, as when a program has cut an emoji in half,
 * but UTF-8 has no bytes for it and would write a question mark. Closing this writer flushes the other and leaves it open.
 */
public final class SurrogateEscapes extends Writer {
    private static final Pattern LONE = Pattern.compile("\\p{Cs}");

    private final Writer out;

    /** The first half of a pair whose second may come with the next write. */
    private String held = "";

    public SurrogateEscapes(Writer out) {
        this.out = out;
    }

    public static String in(String text) {
        for (int j = 0; j < text.length(); j++) {
            if (Character.isSurrogate(text.charAt(j))) {
                return LONE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(escape(found.group().charAt(0))));
            }
        }
        return text;
    }

    /** A character as a backslash, a {@code u} and four hexadecimal digits. */
    public static String escape(char letter) {
        return String.format(Locale.ROOT, "\\u%04x", (int) letter);
    }

    @Override
    public void write(char[] letters, int offset, int length) throws IOException {
        String text = held.concat(new String(letters, offset, length));
        int end =
                text.length() - (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0);
        held = text.substring(end);
        out.write(in(text.substring(0, end)));
    }

    @Override
    public void flush() throws IOException {
        out.write(in(held));
        held = "";
        out.flush();
    }

    @Override
    public void close() throws IOException {
        flush();
    }
}
