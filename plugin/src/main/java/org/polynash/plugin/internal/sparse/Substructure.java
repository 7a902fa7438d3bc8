package org.polynash.plugin.internal.sparse;

import java.util.BitSet;

/**
 * Some cliques whose <em>inner</em> unknowns occur nowhere else, and which know a quicker way to eliminate those than fronts do.
 * What they leave is a dense matrix on their other unknowns, the <em>boundary</em>. The finite element method calls this static
 * condensation. It is done in doubles.
 */
public interface Substructure {
    /** Marks its cliques and its inner unknowns. */
    void claim(BitSet cliques, BitSet inner);

    /** An unknown may be listed more than once, and then its rows and its columns add up. */
    int[] boundary();

    /** Eliminates the inner unknowns from a matrix that is given as to {@link SparseLu#factor}. */
    void condense(double[] diagonal, double[] weight, double[] left, double[] right);

    /** Adds what is left to a front, in which the boundary stands at these places. */
    void addTo(double[][] front, int[] places);

    /** Carries the inner part of a right side over to the boundary. */
    void forward(double[] right);

    /** Solves for the inner unknowns, once the boundary's have taken the place of their right side. */
    void backward(double[] solution);
}
