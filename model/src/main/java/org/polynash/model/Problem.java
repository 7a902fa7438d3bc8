package org.polynash.model;

import java.util.Optional;

/** What can be solved: a {@link Game} or an {@link Oligopoly}. Immutable, and not for implementing. */
public interface Problem {
    Optional<String> name();
}
