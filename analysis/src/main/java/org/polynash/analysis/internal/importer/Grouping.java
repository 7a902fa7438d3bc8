package org.polynash.analysis.internal.importer;

import java.util.Locale;

/** What a column may group charging records by. */
public enum Grouping {
    SITE,
    USER,
    OWNER,
    FEEDER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
