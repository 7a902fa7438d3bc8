package org.polynash.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.polynash.model.internal.polymatroid.Cardinality;
import org.polynash.model.internal.polymatroid.Flow;
import org.polynash.model.internal.polymatroid.Graphic;
import org.polynash.model.internal.polymatroid.Laminar;
import org.polynash.model.internal.polymatroid.RankOracle;
import org.polynash.model.internal.polymatroid.RankTable;

/**
 * A polymatroid constraint on one player: a rank for each set of its resources, which the player's load on that set
 * must not exceed. It combines with caps and minimums. Obtain one from the methods here; the interface is not for
 * implementing.
 */
public interface Constraint {
    /** Caps on groups of resources. Two groups must be nested or disjoint. */
    static Constraint laminar(Map<? extends Set<String>, ? extends Number> groupCaps) {
        return new Laminar(groupCaps);
    }

    /** The j-th rank for any j resources, and the last rank beyond. The ranks must rise by ever smaller steps. */
    static Constraint cardinality(Number... ranks) {
        return new Cardinality(List.of(ranks));
    }

    /** Each resource is an edge between two nodes, and a set has {@code scale} times the size of its largest forest. */
    static Constraint graphic(Map<String, List<String>> edges, Number scale) {
        return new Graphic(edges, scale);
    }

    /** A set has the maximum flow from the source into it. A node named like a resource is that resource. */
    static Constraint flow(String source, List<Arc> arcs) {
        return new Flow(source, arcs);
    }

    /** A rank listed for every non-empty set of up to 16 resources. It must be monotone and submodular. */
    static Constraint table(Map<? extends Set<String>, ? extends Number> ranks) {
        return new RankTable(ranks);
    }

    /**
     * Your own rank function, answered by exact submodular minimisation. It must be monotone, submodular, zero on the
     * empty set and thread-safe; that is spot-checked and otherwise trusted, and the result says so.
     *
     * @param unit a number of which every rank is a whole multiple, at most a billion times
     */
    static Constraint rankFunction(Number unit, Function<Set<String>, ? extends Number> rank) {
        return new RankOracle(unit, rank);
    }

    /** An arc of a flow constraint. */
    record Arc(String from, String to, Number cap) {}
}
