package org.polynash.cli.internal.solve;

import org.polynash.analysis.internal.text.Classpath;
import picocli.CommandLine.Option;

/** {@code --classpath}, as a picocli mixin. It takes effect as it is parsed, for the rest of the command. */
public final class ClasspathOption {

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description = "Folders and jars with your own heuristics or moves, as for java.")
    void setClasspath(String path) {
        Classpath.parse(path).addToThread();
    }
}
