package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.polynash.plugin.Polynash;

/** A solver of a config, under the name that was typed, with a fingerprint of its XML and the limits of each run. */
record SolverSource(String name, String fingerprint, Polynash solver, Budget budget) {
    static SolverSource builtIn(String name, Budget budget) throws IOException {
        Polynash solver = Polynash.defaults().withSolver(name);
        try (InputStream xml = Polynash.class.getResourceAsStream(name + ".xml")) {
            return new SolverSource(
                    name,
                    xml == null ? "built in" : new Fingerprint().addAll(xml).finish(),
                    solver,
                    budget);
        }
    }

    static SolverSource file(String name, Path file, Budget budget) throws IOException {
        Polynash solver = Polynash.defaults().withSolverConfig(file);
        try (InputStream xml = Files.newInputStream(file)) {
            return new SolverSource(name, new Fingerprint().addAll(xml).finish(), solver, budget);
        }
    }

    SolverKind kind() {
        return SolverKind.of(name);
    }

    /** The name with the limits, if there are any. */
    @Override
    public String toString() {
        return budget.equals(Budget.NONE) ? name : name + " (" + budget + ")";
    }
}
