package org.polynash.model.internal.document;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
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

    /** How much is held back, so that a file which only starts like JSON can be read again as YAML. */
    private static final int HEAD_BYTES = 1 << 20;

    private Documents() {}

    public static Node read(Path path) {
        try (InputStream in = open(path)) {
            return read(in, path.toString(), Files.size(path));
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

    /** Reads a stream to its end and leaves it open. Errors call it {@code file}. */
    public static Node read(InputStream in, String file) {
        try {
            return read(in, file, 0);
        } catch (IOException fault) {
            throw new InvalidFileException(file, "cannot be read", fault);
        }
    }

    private static Node read(InputStream in, String file, long knownSize) throws IOException {
        byte[] head = in.readNBytes(HEAD_BYTES);
        boolean whole = head.length < HEAD_BYTES;
        String name = file.toLowerCase(Locale.ROOT);
        boolean namedYaml = name.endsWith(".yaml") || name.endsWith(".yml");
        char first = new DecodingReader(new ByteArrayInputStream(head), size -> {}).firstSymbol();
        if (first == '`') {
            throw new InvalidFileException(
                    file, 0, "the file starts like a block of Markdown. Maybe remove the ``` lines.");
        }
        boolean json = "{[/".indexOf(first) >= 0 && (whole || !namedYaml);
        Source source = new Source(file, head, whole ? InputStream.nullInputStream() : in, knownSize);
        try {
            return source.read(json);
        } catch (InvalidFileException notJson) {
            if (!json || !whole || name.endsWith(".json")) {
                throw notJson;
            }
            try {
                return new Source(file, head, InputStream.nullInputStream(), knownSize).read(false);
            } catch (InvalidFileException notYaml) {
                throw namedYaml ? notYaml : notJson;
            }
        }
    }

    static InvalidFileException tooLong(String file, int line) {
        return new InvalidFileException(
                file, line, "a key, value or comment is past the limit of " + MAX_TEXT_LENGTH + " characters.");
    }

    private static final class Source {
        private final String file;
        private final InputStream bytes;
        private final long knownSize;

        Source(String file, byte[] head, InputStream rest, long knownSize) {
            this.file = file;
            this.knownSize = knownSize;
            bytes = new SequenceInputStream(new ByteArrayInputStream(head), new FilterInputStream(rest) {
                @Override
                public void close() {}
            });
        }

        Node read(boolean json) throws IOException {
            DecodingReader text = new DecodingReader(bytes, size -> requireSize(Math.max(size, knownSize), json));
            return json ? JsonSyntax.read(text, file) : YamlSyntax.read(text, file);
        }

        private void requireSize(long size, boolean json) {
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
