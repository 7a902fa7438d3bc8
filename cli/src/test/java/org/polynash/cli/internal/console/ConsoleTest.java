package org.polynash.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private Console console(boolean terminal) {
        return new Console(
                InputStream.nullInputStream(),
                new PrintStream(OutputStream.nullOutputStream()),
                new PrintStream(err, true, UTF_8),
                terminal);
    }

    @Test
    void progressShowsOnlyOnATerminalAndMakesWayForANote() {
        console(false).progress("hidden");
        Console terminal = console(true);
        terminal.progress("abc");
        terminal.progress("d");
        terminal.note("e\033[2J\n");
        assertThat(err.toString(UTF_8)).isEqualTo("\rabc\rd  \r \re\\u001b[2J\\u000a\n");
    }

    @Test
    void runningOutOfMemoryOnAnyThreadSaysHowToGetMore() {
        int code = Faults.guard(console(false), () -> {
            throw new IllegalStateException(new OutOfMemoryError());
        });
        assertThat(code).isEqualTo(2);
        assertThat(err.toString(UTF_8)).hasLineCount(1).contains("out of memory", "POLYNASH_OPTS=-Xmx");
    }

    @Test
    void anyOtherFaultIsInternal() {
        int code = Faults.guard(console(false), () -> {
            throw new StackOverflowError();
        });
        assertThat(code).isEqualTo(3);
        assertThat(err.toString(UTF_8)).contains("internal fault", "StackOverflowError");
    }
}
