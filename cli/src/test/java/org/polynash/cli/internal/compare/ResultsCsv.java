package org.polynash.cli.internal.compare;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Reads the tables that an experiment leaves in its folder. */
public final class ResultsCsv {
    private ResultsCsv() {}

    public static List<Map<String, String>> rows(Path folder) throws IOException {
        return read(folder.resolve("results.csv"));
    }

    public static List<Map<String, String>> summary(Path folder) throws IOException {
        return read(folder.resolve("summary.csv"));
    }

    private static List<Map<String, String>> read(Path file) throws IOException {
        String text = Files.readString(file);
        return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text)).stream()
                .map(CSVRecord::toMap)
                .toList();
    }
}
