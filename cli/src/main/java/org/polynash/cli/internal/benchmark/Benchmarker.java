package org.polynash.cli.internal.benchmark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.benchmark.api.PlannerBenchmark;
import org.optaplanner.benchmark.api.PlannerBenchmarkException;
import org.optaplanner.benchmark.api.PlannerBenchmarkFactory;
import org.optaplanner.benchmark.config.PlannerBenchmarkConfig;
import org.optaplanner.benchmark.config.ProblemBenchmarksConfig;
import org.optaplanner.benchmark.config.SolverBenchmarkConfig;
import org.optaplanner.benchmark.impl.DefaultPlannerBenchmark;
import org.polynash.analysis.internal.batch.OutputFolder;
import org.polynash.model.InvalidFileException;
import org.polynash.plugin.internal.xml.ConfigXml;

/** OptaPlanner's benchmarker, with paths taken from the config's folder and its refusals as one message. */
final class Benchmarker {
    private static final ConfigXml<PlannerBenchmarkConfig> XML = new ConfigXml<>(
            PlannerBenchmarkConfig.class,
            PlannerBenchmarkConfig.XML_ELEMENT_NAME,
            PlannerBenchmarkConfig.XML_NAMESPACE,
            "/benchmark.xsd");

    private final Path file;
    private final PlannerBenchmark benchmark;

    /** Reads and closes the config, and checks it. */
    Benchmarker(Path file, InputStream xml, @Nullable Path folder) {
        this.file = file;
        // The report's charts are drawn with AWT, which would otherwise look for a display.
        System.setProperty("java.awt.headless", "true");
        try (xml) {
            PlannerBenchmarkConfig config = XML.read(file.toString(), xml);
            File named = Objects.requireNonNullElse(config.getBenchmarkDirectory(), new File("out", "benchmark"));
            Path output = Objects.requireNonNullElse(folder, file.resolveSibling(named.toPath()));
            config.setBenchmarkDirectory(output.toFile());
            Stream.concat(
                            Stream.ofNullable(config.getInheritedSolverBenchmarkConfig()),
                            Stream.ofNullable(config.getSolverBenchmarkConfigList())
                                    .flatMap(List::stream))
                    .map(SolverBenchmarkConfig::getProblemBenchmarksConfig)
                    .filter(problems -> problems != null && problems.getInputSolutionFileList() != null)
                    .forEach(this::resolveInputs);
            benchmark = PlannerBenchmarkFactory.create(config).buildPlannerBenchmark();
            OutputFolder.create(output);
        } catch (IOException fault) {
            throw new InvalidFileException(file.toString(), "cannot be read", fault);
        } catch (IllegalArgumentException | IllegalStateException fault) {
            throw refusal(fault);
        }
    }

    private void resolveInputs(ProblemBenchmarksConfig problems) {
        problems.setInputSolutionFileList(problems.getInputSolutionFileList().stream()
                .map(input -> file.resolveSibling(input.toPath()).toFile())
                .toList());
    }

    /** Runs the benchmark and returns its report's first page. */
    Path run() {
        try {
            benchmark.benchmark();
            return ((DefaultPlannerBenchmark) benchmark)
                    .getBenchmarkReport()
                    .getHtmlOverviewFile()
                    .toPath();
        } catch (PlannerBenchmarkException | IllegalArgumentException | IllegalStateException fault) {
            throw refusal(fault);
        }
    }

    /** A fault of a file as it is, and otherwise the deepest cause that OptaPlanner names. */
    private InvalidFileException refusal(Throwable fault) {
        String reason = "";
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidFileException own) {
                return own;
            }
            reason = cause instanceof ClassNotFoundException
                    ? "there is no class " + cause.getMessage()
                    : Objects.requireNonNullElse(cause.getMessage(), reason);
        }
        return new InvalidFileException(
                file.toString(), 0, "OptaPlanner's benchmarker stopped: " + reason.replaceAll("\\s+", " "));
    }
}
