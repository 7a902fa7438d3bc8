package org.polynash.cli.internal.benchmark;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.cli.internal.solve.ClasspathOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polynash benchmark}. */
@Command(name = "benchmark", description = "Run OptaPlanner's own benchmarker on game files.", sortOptions = false)
public final class BenchmarkCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "CONFIG.xml",
            description = "An OptaPlanner benchmark config. Its paths are relative to it.")
    private Path file = Path.of("");

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "Write here instead of to the config's benchmarkDirectory.")
    private @Nullable Path folder;

    @Mixin
    ClasspathOption classpath = new ClasspathOption();

    public BenchmarkCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Benchmarker benchmarker = new Benchmarker(file, console.open(file), folder);
        console.progress("The benchmarker is running.");
        Path report = benchmarker.run();
        console.out().print(report + "\n");
        return ExitCode.OK;
    }
}
