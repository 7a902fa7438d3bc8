package org.polynash.analysis.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What made a report, so that its times can be cited. */
final class Provenance {

    private Provenance() {}

    static String sentence() {
        String version = Provenance.class.getPackage().getImplementationVersion();
        return "Made with polynash" + (version == null ? "" : " " + version) + ", on "
                + System.getProperty("java.vm.name") + " " + Runtime.version() + " under "
                + System.getProperty("os.name") + ", with "
                + Figures.count(Runtime.getRuntime().availableProcessors(), "core") + " of " + processor() + ".";
    }

    /** Java knows only the architecture. Linux and Windows also give the model. */
    private static String processor() {
        String plain = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst("[^:]*:\\s*", ""))
                    .findFirst()
                    .orElse(plain);
        } catch (IOException notLinux) {
            return plain;
        }
    }
}
