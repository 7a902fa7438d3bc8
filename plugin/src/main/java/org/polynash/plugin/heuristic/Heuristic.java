package org.polynash.plugin.heuristic;

/**
 * A search for an equilibrium in doubles. polynash rounds its proposals to packets, times it, and judges it off the clock; it
 * stops at the first judged proposal whose regret is proven to be at most epsilon. Each run gets a new instance.
 *
 * <p>To be named in a config or on the command line, a class needs a public constructor without arguments. A public setter,
 * such as {@code setDamping(double)}, makes a parameter.
 */
@FunctionalInterface
public interface Heuristic {

    /** Takes one step. The loads that it leaves are its proposal. */
    void step(Play play);
}
