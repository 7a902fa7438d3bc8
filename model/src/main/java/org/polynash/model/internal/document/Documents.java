package org.polynash.model.internal.document;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;

/**
 * Reads a JSON or YAML file as a tree of {@link Node}s. The content decides which it is, so a pipe needs no name. Every
 * fault, of the file system too, is an {@link InvalidFileException}.
 */
public final class Documents {
    static final long MAX_JSON_BYTES = 2000L << 20;
    static final long MAX_YAML_BYTES = 64L << 20;
    static final int MAX_NESTING = 32;
    static final int MAX_TEXT_LENGTH = 100_000;
    static final long MAX_ALIASED_VALUES = 10_000_000;
    private static final String ENCODING_HINT =
            "Maybe save it as UTF-8, or name a game's encoding with --game-encoding.";

    /** How much is held back, to detect the encoding, and so that a file which only starts like JSON can be read again as YAML. */
    private static final int HEAD_BYTES = 1 << 20;

    private Documents() {}

    public static Node read(Path path) {
        return read(path, null);
    }

    /** Reads a file in the given encoding or, for null, in the one that is detected. */
    public static Node read(Path path, @Nullable Charset encoding) {
        try (InputStream in = open(path)) {
            return read(in, path.toString(), encoding, Files.size(path));
        } catch (IOException fault) {
            throw new InvalidFileException(path.toString(), "cannot be read", fault);
        }
    }

    /**
     * Opens a file that may be a pipe. The JDK's own stream asks for its position, which a pipe refuses with "illegal
     * seek" (JDK-8233451); this one only ever reads.
     */
    public static InputStream open(Path path) throws IOException {
        InputStream file = Files.newInputStream(path);
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return file.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return file.read(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
    }

    /** A view of a stream that closing leaves open. */
    public static InputStream leftOpen(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public void close() {}
        };
    }

    /** Reads a stream to its end and leaves it open. Errors call it {@code file}. */
    public static Node read(InputStream in, String file) {
        return read(in, file, null);
    }

    public static Node read(InputStream in, String file, @Nullable Charset encoding) {
        try {
            return read(in, file, encoding, 0);
        } catch (IOException fault) {
            throw new InvalidFileException(file, "cannot be read", fault);
        }
    }

    private static Node read(InputStream in, String file, @Nullable Charset given, long knownSize) throws IOException {
        byte[] head = in.readNBytes(HEAD_BYTES);
        boolean whole = head.length < HEAD_BYTES;
        String name = file.toLowerCase(Locale.ROOT);
        boolean namedYaml = name.endsWith(".yaml") || name.endsWith(".yml");
        Charset encoding = given != null ? given : encoding(head);
        int first = new String(head, encoding)
                .chars()
                .filter(letter -> letter != '\ufeff' && !Character.isWhitespace(letter))
                .findFirst()
                .orElse(' ');
        if (first == '`') {
            throw new InvalidFileException(
                    file, 0, "the file starts like a block of Markdown. Maybe remove the ``` lines.");
        }
        if (new String(head, 0, Math.min(head.length, 4), encoding).indexOf(0) >= 0) {
            throw new InvalidFileException(
                    file, 0, "the file starts like UTF-16 or UTF-32 without a byte-order mark. " + ENCODING_HINT);
        }
        boolean json = "{[/".indexOf(first) >= 0 && (whole || !namedYaml);
        try {
            return parse(new BoundedInput(file, head, whole ? null : in, json, knownSize), encoding);
        } catch (InvalidFileException notJson) {
            if (!json || !whole || name.endsWith(".json")) {
                throw notJson;
            }
            try {
                return parse(new BoundedInput(file, head, null, false, knownSize), encoding);
            } catch (InvalidFileException notYaml) {
                throw namedYaml ? notYaml : notJson;
            }
        }
    }

    /** No note tells of a guess here, so any but Unicode and Windows-1252 is left for the user to name. */
    private static Charset encoding(byte[] head) throws IOException {
        Charset found = Encodings.detect(head);
        return found.name().startsWith("UTF") || found.equals(Encodings.WINDOWS_1252) ? found : StandardCharsets.UTF_8;
    }

    private static Node parse(BoundedInput in, Charset encoding) throws IOException {
        try {
            Reader text = Encodings.reader(in, encoding);
            return in.json ? JsonSyntax.read(text, in.file) : YamlSyntax.read(text, in.file);
        } catch (CharacterCodingException fault) {
            throw new InvalidFileException(in.file, 0, "the file is not " + encoding + " text. " + ENCODING_HINT);
        }
    }

    static InvalidFileException tooLong(String file, int line) {
        return new InvalidFileException(
                file, line, "a key or value is past the limit of " + MAX_TEXT_LENGTH + " characters.");
    }

    /** The head and the rest of a file, up to the size that its syntax allows. It leaves the rest open. */
    private static final class BoundedInput extends SequenceInputStream {
        private final String file;
        private final boolean json;
        private long count;

        BoundedInput(String file, byte[] head, @Nullable InputStream rest, boolean json, long knownSize) {
            super(new ByteArrayInputStream(head), rest == null ? InputStream.nullInputStream() : leftOpen(rest));
            this.file = file;
            this.json = json;
            requireSize(knownSize);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int taken = super.read(bytes, offset, length);
            count += Math.max(taken, 0);
            requireSize(count);
            return taken;
        }

        private void requireSize(long size) {
            long limit = json ? MAX_JSON_BYTES : MAX_YAML_BYTES;
            if (size > limit) {
                throw new InvalidFileException(
                        file,
                        0,
                        "the file is past the limit of " + (limit >> 20) + " MB for "
                                + (json ? "JSON." : "YAML. Maybe write it as JSON, which may be larger."));
            }
        }
    }
}
