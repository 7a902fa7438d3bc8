package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest of the inputs of a run, cut to 96 bits. */
final class Fingerprint {
    private static final int BYTES = 12;

    private final MessageDigest digest;

    Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every JVM has SHA-256.", impossible);
        }
    }

    /** Adds a value's text, after its length, so that no two lists of values run together alike. */
    Fingerprint add(Object value) {
        String text = value.toString();
        digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** A stream that adds whatever is read from it. */
    InputStream watching(InputStream in) {
        return new DigestInputStream(in, digest);
    }

    /** Adds all that is left of a stream. */
    Fingerprint addAll(InputStream in) throws IOException {
        watching(in).transferTo(OutputStream.nullOutputStream());
        return this;
    }

    String finish() {
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    }
}
