package org.polynash.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.polynash.cli.Main;

/**
 * The last line that a child process printed, how long it took, and its peak resident memory. Each measurement has a
 * process of its own, so that none inherits another's heap or compiled code.
 */
record Child(String lastLine, double seconds, double megabytes) {
    static final Path WORK = Path.of("benchmarks", "target", "work");
    static final int LIMIT_SECONDS = 150;

    /** A process that ended with an error, or was ended at its time limit. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final String cell;

        Failure(String cell, String detail) {
            super(cell + ": " + detail);
            this.cell = cell;
        }

        /** What the table shows in place of a figure. */
        String cell() {
            return cell;
        }
    }

    /** Runs a main class of the benchmark. */
    static Child java(Class<?> main, List<String> options, List<String> arguments, int limitSeconds) {
        return run(limitSeconds, List.of(javaCommand(main, options, arguments)));
    }

    /** The command line, through the launcher that the property {@code launcher} names, or else from the class path. */
    static ProcessBuilder polynash(List<String> options, List<String> arguments) {
        String launcher = System.getProperty("launcher");
        if (launcher == null) {
            return javaCommand(Main.class, options, arguments);
        }
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(launcher), arguments.stream()).toList());
        command.environment().put("POLYNASH_OPTS", String.join(" ", options));
        return command;
    }

    /** With the collector and the huge pages that the launcher uses. */
    private static ProcessBuilder javaCommand(Class<?> main, List<String> options, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-XX:+UseTransparentHugePages",
                "-XX:GCTimeLimit=90",
                "-XX:GCHeapFreeLimit=40",
                "-Dfile.encoding=UTF-8",
                "-Dshut.up.ojAlgo=true",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    /** Runs a pipeline of one or more commands. Its memory is that of the largest. */
    static Child run(int limitSeconds, List<ProcessBuilder> pipeline) {
        Path output = WORK.resolve("output.txt");
        Path errors = WORK.resolve("errors.txt");
        List<Process> processes = new ArrayList<>();
        try {
            Files.deleteIfExists(errors);
            pipeline.forEach(command -> command.redirectError(ProcessBuilder.Redirect.appendTo(errors.toFile())));
            pipeline.get(pipeline.size() - 1).redirectOutput(output.toFile());
            long start = System.nanoTime();
            processes.addAll(ProcessBuilder.startPipeline(pipeline));
            double peak = watch(processes, start, limitSeconds);
            double seconds = (System.nanoTime() - start) / 1e9;
            if (processes.stream().anyMatch(process -> process.exitValue() != 0)) {
                throw new Failure("failed", Files.readString(errors) + lastLine(output));
            }
            return new Child(lastLine(output), seconds, peak);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupt);
        } finally {
            processes.forEach(process -> process.destroyForcibly().onExit().join());
        }
    }

    /** Waits for all processes, and returns the peak memory of the largest. */
    private static double watch(List<Process> processes, long start, int limitSeconds) throws InterruptedException {
        double peak = 0;
        for (Process awaited : processes) {
            while (!awaited.waitFor(25, TimeUnit.MILLISECONDS)) {
                peak = processes.stream().mapToDouble(Child::peakMegabytes).reduce(peak, Math::max);
                if (System.nanoTime() - start > limitSeconds * 1e9) {
                    throw new Failure("over " + limitSeconds + " s", "stopped");
                }
            }
        }
        return peak;
    }

    private static String lastLine(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later);
        }
    }

    /** Linux's high-water mark, which is gone once the process has ended. */
    private static double peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc", "" + process.pid(), "status"), StandardCharsets.ISO_8859_1)
                    .stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    /** A number of the last line. */
    double number(int position) {
        return Double.parseDouble(lastLine.split(" ", -1)[position]);
    }

    /** The last line without its first word. */
    String note() {
        return lastLine.replaceFirst("^\\S* ?", "");
    }
}
