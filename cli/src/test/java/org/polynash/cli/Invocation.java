package org.polynash.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** One run of the command line in this process. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation of(Object... args) {
        return withInput("", args);
    }

    public static Invocation withInput(String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                Arrays.stream(args).map(Object::toString).toArray(String[]::new),
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new Invocation(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** This run, which must have ended with the code. */
    public Invocation exitedWith(int code) {
        assertThat(exitCode).as("exit code, after: %s%s", out, err).isEqualTo(code);
        return this;
    }

    /** Asserts exit code 2, no result, and one line that holds every part. */
    public void wasRefusedWith(String... parts) {
        assertThat(exitedWith(2).out()).isEmpty();
        assertThat(err).hasLineCount(1).contains(parts);
    }
}
