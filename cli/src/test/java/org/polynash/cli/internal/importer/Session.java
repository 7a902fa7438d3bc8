package org.polynash.cli.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Map;
import org.polynash.cli.Invocation;
import org.polynash.model.GameFiles;
import org.polynash.model.Problem;

/** One command, run in this process with some text as its standard input. */
public record Session(int code, String out, String err) {
    public static Session run(String input, Object... args) {
        Invocation run = Invocation.withInput(input, args);
        return new Session(run.exitCode(), run.out(), run.err());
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
