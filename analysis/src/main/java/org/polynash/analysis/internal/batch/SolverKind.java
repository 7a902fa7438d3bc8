package org.polynash.analysis.internal.batch;

import org.polynash.analysis.internal.text.SolverName;

/** What a solver's name stands for. A name that a user typed is read here, and all later decisions rest on the kind. */
public enum SolverKind {
    /** The paper's algorithm, from whose answer distances are measured. */
    REFERENCE,
    BUILT_IN,

    /** A user's heuristic or OptaPlanner config, which may run the user's own classes. */
    USERS_OWN;

    public static SolverKind of(String name) {
        if (SolverName.parse(name).isUsersOwn()) {
            return USERS_OWN;
        }
        return name.equals("reference") ? REFERENCE : BUILT_IN;
    }
}
