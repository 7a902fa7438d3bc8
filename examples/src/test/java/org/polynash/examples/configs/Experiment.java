package org.polynash.examples.configs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.polynash.cli.Main;

/** A command that ran to its end in this process, with all that it printed. */
record Experiment(Path output, String printed) {
    static Experiment of(String command, Path config, Path output, String... options) {
        return new Experiment(
                output,
                print(Stream.concat(Stream.of(command, config, "--output-dir", output), Stream.of(options))
                        .toArray()));
    }

    /** Runs a command that must succeed, and returns both of its streams. */
    static String print(Object... args) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        int code = Main.run(
                Stream.of(args).map(String::valueOf).toArray(String[]::new), InputStream.nullInputStream(), both, both);
        String printed = bytes.toString(StandardCharsets.UTF_8);
        assertThat(code).as(printed).isZero();
        return printed;
    }

    List<Map<String, String>> rows() throws IOException {
        return rows("results.csv");
    }

    List<Map<String, String>> rows(String table) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(output.resolve(table))))
                .stream()
                .map(CSVRecord::toMap)
                .toList();
    }

    /** The values of a measure, in the rows that have this text in this column. */
    double[] values(String measure, String column, String text) throws IOException {
        return rows().stream()
                .filter(row ->
                        row.get("measure").equals(measure) && row.get(column).equals(text))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .toArray();
    }
}
