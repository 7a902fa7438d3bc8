package org.polynash.plugin.internal.sparse;

/**
 * The pattern of a matrix that is a diagonal plus small dense blocks, as in the finite element method. Clique c joins the
 * unknowns in {@code members} from {@code start[c]} up to {@code start[c + 1]}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cliques(int unknowns, int[] start, int[] members) {
    public int count() {
        return start.length - 1;
    }
}
