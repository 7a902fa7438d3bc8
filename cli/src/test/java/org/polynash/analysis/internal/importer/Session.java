package org.polynash.analysis.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Map;
import org.polynash.cli.Main;
import org.polynash.model.GameFiles;
import org.polynash.model.Problem;

/** One command, run in this process with some text as its standard input. */
public record Session(int code, String out, String err) {
    public static Session run(String input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new),
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new Session(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The game that the command wrote. */
    public Problem problem() {
        assertThat(code).as(err).isZero();
        return GameFiles.read(new ByteArrayInputStream(out.getBytes(UTF_8)), "out", Map.of());
    }

    /** The message of a command that must have refused its input, and written nothing. */
    public String refusal() {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        return err.lines().reduce("", (earlier, later) -> later);
    }
}
