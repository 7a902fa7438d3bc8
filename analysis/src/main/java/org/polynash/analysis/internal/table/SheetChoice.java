package org.polynash.analysis.internal.table;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How the sheet of a workbook is chosen.
 *
 * @param name the name or the number from 1 that the user gave, if any
 * @param flag what gives one
 * @param knownName whether a {@link Column#key} is one that the reader looks for
 */
record SheetChoice(@Nullable String name, String flag, Predicate<String> knownName) {}
