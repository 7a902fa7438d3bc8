package org.polynash.plugin.internal.optaplanner;

import java.util.function.Supplier;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/**
 * OptaPlanner finds its score directors and its XML binding through the thread's context class loader. On a thread of the common
 * pool in a Spring Boot jar that loader sees none of them, so polynash lends its own meanwhile.
 */
public final class Factories {
    private Factories() {}

    public static <S> SolverFactory<S> create(SolverConfig config) {
        return withOwnLoader(() -> SolverFactory.create(config));
    }

    public static <T> T withOwnLoader(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader theirs = thread.getContextClassLoader();
        thread.setContextClassLoader(Factories.class.getClassLoader());
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(theirs);
        }
    }
}
