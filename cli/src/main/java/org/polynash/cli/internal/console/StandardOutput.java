package org.polynash.cli.internal.console;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;

/** The process's standard output. It can tell a reader that has seen enough, as {@code head} does, from a full disk. */
public final class StandardOutput extends PrintStream {
    private final Watched stream;

    public StandardOutput() {
        this(new Watched());
    }

    private StandardOutput(Watched stream) {
        super(new BufferedOutputStream(stream), true, StandardCharsets.UTF_8);
        this.stream = stream;
    }

    /** Whether a write failed because the reader closed the pipe. */
    boolean isClosedByReader() {
        return !stream.failure.isEmpty() && (stream.failure.contains("pipe") || stream.failure.equals(brokenPipe()));
    }

    /** Java has no code for that fault, only the system's words in the user's language; a pipe of our own shows them. */
    private static String brokenPipe() {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return "";
        } catch (IOException expected) {
            return String.valueOf(expected.getMessage());
        }
    }

    private static final class Watched extends FileOutputStream {
        private volatile String failure = "";

        Watched() {
            super(FileDescriptor.out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                super.write(bytes, offset, length);
            } catch (IOException fault) {
                failure = String.valueOf(fault.getMessage());
                throw fault;
            }
        }
    }
}
