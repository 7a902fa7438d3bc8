package org.polynash.analysis.internal.table;

/** The order of day, month and year in a date of numbers alone. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
