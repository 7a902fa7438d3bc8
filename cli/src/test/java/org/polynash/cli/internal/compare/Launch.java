package org.polynash.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.polynash.cli.Main;

/** A command that was run in this process. */
public record Launch(int code, String out, String err) {
    public static Launch of(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int code = Main.run(
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new),
                InputStream.nullInputStream(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Launch(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public Launch succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** The one line with which the command refused its input. */
    public String refusal() {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(err).hasLineCount(1);
        return err;
    }

    /** The rows of the results.csv in a folder. */
    public static List<Map<String, String>> table(Path folder) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(folder.resolve("results.csv"))))
                .stream()
                .map(CSVRecord::toMap)
                .toList();
    }
}
