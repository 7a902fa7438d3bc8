package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.polynash.plugin.Polynash;

/** A solver of a config, under the name that was typed, with a fingerprint of its XML. */
record SolverSource(String name, String fingerprint, Polynash solver) {
    static SolverSource builtIn(String name) throws IOException {
        Polynash solver = Polynash.defaults().withSolver(name);
        try (InputStream xml = Polynash.class.getResourceAsStream(name + ".xml")) {
            return new SolverSource(
                    name,
                    xml == null ? "built in" : new Fingerprint().addAll(xml).finish(),
                    solver);
        }
    }

    static SolverSource file(String name, Path file) throws IOException {
        Polynash solver = Polynash.defaults().withSolverConfig(file);
        try (InputStream xml = Files.newInputStream(file)) {
            return new SolverSource(name, new Fingerprint().addAll(xml).finish(), solver);
        }
    }

    boolean isReference() {
        return name.equals("reference");
    }
}
