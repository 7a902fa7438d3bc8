package org.polynash.analysis.internal.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.polynash.analysis.internal.text.Classpath;
import org.polynash.analysis.internal.text.SolverName;
import org.polynash.plugin.Polynash;

/** A solver of a config, under the name that was typed, with a fingerprint of its XML and classes and the limits of each run. */
record SolverSource(String name, String fingerprint, Polynash solver, Budget budget) {
    /**
     * Reads a solver.
     *
     * @param xml the file, if the name is one
     */
    static SolverSource of(SolverName name, Path xml, Classpath classpath, Budget budget) throws IOException {
        Polynash solver = classpath.during(() -> name.applyTo(Polynash.defaults(), xml));
        Fingerprint content = new Fingerprint();
        for (Path file : name.isUsersOwn() ? classpath.files() : List.<Path>of()) {
            try (InputStream in = Files.newInputStream(file)) {
                content.addAll(in);
            }
        }
        try (InputStream in =
                name.isXml() ? Files.newInputStream(xml) : Polynash.class.getResourceAsStream(name.base() + ".xml")) {
            return new SolverSource(
                    name.toString(),
                    in != null ? content.addAll(in).finish() : name.isUsersOwn() ? content.finish() : "built in",
                    solver,
                    budget);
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
