package org.polynash.cli.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.cli.Invocation;

class BenchmarkCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            games: [a.yaml]                                                    | b.xml:1:
            <plannerBenchmark/>                                                | solverBenchmark
            <plannerBenchmark xmlns="https://www.optaplanner.org/xsd/benchmark"><sover/></plannerBenchmark> | sover
            <plannerBenchmark><sover/></plannerBenchmark>                      | b.xml:1: <sover>: this element is misspelt
            <plannerBenchmark><solverBenchmark><solver><daemon>yes</daemon>    | b.xml:1: <daemon>: 'yes' is not a valid
            <plannerBenchmark><solverBenchmark><solver><localSerch/>           | b.xml:1: <localSerch>: this element is
            """)
    void aBadConfigGetsOneLine(String xml, String message, @TempDir Path folder) throws IOException {
        Invocation.of("benchmark", Files.writeString(folder.resolve("b.xml"), xml))
                .wasRefusedWith(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
