package org.polynash.model.internal.document;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;

/**
 * Text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 are
 * taken as Windows-1252. It reports the count of bytes as it goes, and leaves its stream open.
 */
public final class DecodingReader extends Reader {
    private final InputStream in;
    private final LongConsumer sizeCheck;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
    private final CharsetDecoder decoder;
    private long count;
    private boolean legacy;

    public DecodingReader(InputStream in, LongConsumer sizeCheck) throws IOException {
        this.in = in;
        this.sizeCheck = sizeCheck;
        refill();
        decoder = charset(bytes.remaining() < 4 ? -1 : bytes.getInt(0)).newDecoder();
        while (decode() && chars.get(chars.position()) == '\ufeff') {
            chars.get();
        }
    }

    /** The encoding, from the mark or from the zeros around a first letter in ASCII. */
    private static Charset charset(int start) {
        if (start == 0xFFFE0000 || (start & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (start >>> 16 == 0xFFFE || (start & 0x00FF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return start >>> 16 == 0xFEFF || start >>> 24 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** Whether any byte so far was taken as Windows-1252. */
    public boolean metWindows1252() {
        return legacy;
    }

    /** The first character that is not white space, without taking it; a space if none is in sight. */
    char firstSymbol() {
        for (int j = chars.position(); j < chars.limit(); j++) {
            if (!Character.isWhitespace(chars.get(j))) {
                return chars.get(j);
            }
        }
        return ' ';
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!decode()) {
            return -1;
        }
        int taken = Math.min(length, chars.remaining());
        // SnakeYAML overruns its buffer when a full read ends in the first half of a surrogate pair.
        if (taken > 1 && Character.isHighSurrogate(chars.get(chars.position() + taken - 1))) {
            taken--;
        }
        chars.get(target, offset, taken);
        return taken;
    }

    /** Whether any characters are ready, after decoding more if none were. */
    private boolean decode() throws IOException {
        if (chars.hasRemaining()) {
            return true;
        }
        boolean ended = !refill();
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (result.isError() && chars.hasRemaining()) {
            if (decoder.charset().equals(StandardCharsets.UTF_8)) {
                legacy = true;
                chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
            } else {
                bytes.position(bytes.position() + result.length());
                chars.put('\ufffd');
            }
            result = decoder.decode(bytes, chars, ended);
        }
        return chars.flip().hasRemaining();
    }

    /** Fills the bytes, and says whether the stream may hold more. */
    private boolean refill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int read = in.readNBytes(bytes.array(), bytes.position(), wanted);
        bytes.position(bytes.position() + read).flip();
        count += read;
        sizeCheck.accept(count);
        return read == wanted;
    }

    @Override
    public void close() {}
}
