package org.polynash.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * What a finished child process printed, how long it took, and its peak resident memory. Each measurement has a process
 * of its own, so that none inherits another's heap or compiled code.
 */
record Child(String output, double seconds, double megabytes) {
    static final Path WORK = Path.of("benchmarks", "target", "work");

    /** Runs a main class of the benchmark with the collector and the huge pages that the launcher uses. */
    static Optional<Child> java(Class<?> main, List<String> options, List<String> arguments, int limitSeconds) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "-XX:+UseParallelGC",
                "-XX:+UseTransparentHugePages",
                "-Dshut.up.ojAlgo=true",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(arguments);
        return run(command, limitSeconds);
    }

    /** Absent if the process is past the limit. A process that fails ends the benchmark. */
    static Optional<Child> run(List<String> command, int limitSeconds) {
        Path output = WORK.resolve("output.txt");
        Path errors = WORK.resolve("errors.txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile())
                    .start();
            double peak = 0;
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peakMegabytes(process));
                if (System.nanoTime() - start > limitSeconds * 1e9) {
                    process.destroyForcibly().waitFor();
                    return Optional.empty();
                }
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new IllegalStateException(
                        command + " failed: " + Files.readString(errors, StandardCharsets.UTF_8));
            }
            return Optional.of(
                    new Child(Files.readString(output, StandardCharsets.UTF_8).strip(), seconds, peak));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupt);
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

    /** A number of the last line of output. */
    double number(int position) {
        return Double.parseDouble(output.substring(output.lastIndexOf('\n') + 1).split(" ", -1)[position]);
    }
}
