package org.polynash.model.internal.document;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.mozilla.universalchardet.UniversalDetector;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Turns bytes into text, in the encoding that the user names or that juniversalchardet finds. */
public final class Encodings {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private Encodings() {}

    /** The likeliest encoding, and Windows-1252 where none stands out. UTF-16 and UTF-32 need a byte-order mark. */
    public static Charset detect(byte[] bytes) throws IOException {
        String name = UniversalDetector.detectCharset(new ByteArrayInputStream(bytes));
        return name != null && Charset.isSupported(name) ? Charset.forName(name) : WINDOWS_1252;
    }

    /** The text after any byte-order marks. Bytes that do not fit are a {@link CharacterCodingException}. */
    public static Reader reader(InputStream in, Charset encoding) throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(in, encoding.newDecoder()));
        int first;
        do {
            first = text.read();
        } while (first == BYTE_ORDER_MARK);
        if (first >= 0) {
            text.unread(first);
        }
        return text;
    }

    /** The encoding that a user names. */
    public static Charset parse(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw new InvalidGameException(Numbers.quote(name)
                    + " is no known encoding. Maybe write one like UTF-8, UTF-16LE or windows-1250.");
        }
    }
}
