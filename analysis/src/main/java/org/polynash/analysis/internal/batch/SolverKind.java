package org.polynash.analysis.internal.batch;

import java.util.Locale;

/** What a solver's name stands for. A name that a user typed is read here, and all later decisions rest on the kind. */
public enum SolverKind {
    /** The paper's algorithm, from whose answer distances are measured. */
    REFERENCE,
    BUILT_IN,

    /** A user's OptaPlanner config, which may name the user's own classes. */
    XML_FILE;

    public static SolverKind of(String name) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".xml")) {
            return XML_FILE;
        }
        return name.equals("reference") ? REFERENCE : BUILT_IN;
    }
}
