package org.polynash.model.internal.document;

import org.jspecify.annotations.Nullable;

/**
 * A map or a list. A value is a {@link String}, a {@link Blank} or another branch, and has no object of its own beside
 * that, which keeps a tree smaller than its file.
 */
final class Branch {
    /** Null in a list. */
    final String @Nullable [] keys;

    final Object[] values;

    /** The line of each value, or null if they all stand on the first one's line, as in most generated files. */
    private final int @Nullable [] lines;

    private final int firstLine;

    /** How many values lie under this branch, counting an alias as all that it stands for. */
    final long weight;

    Branch(String @Nullable [] keys, Object[] values, int[] lines) {
        this.keys = keys;
        this.values = values;
        firstLine = lines.length == 0 ? 0 : lines[0];
        boolean oneLine = true;
        for (int line : lines) {
            oneLine &= line == firstLine;
        }
        this.lines = oneLine ? null : lines;
        long sum = values.length;
        for (Object value : values) {
            sum += value instanceof Branch branch ? branch.weight : 0;
        }
        weight = sum;
    }

    int line(int index) {
        return lines == null ? firstLine : lines[index];
    }

    /** No value: JSON's null, or what YAML takes for it. The spelling is kept, since {@code null} may be an id. */
    record Blank(String spelling) {}
}
