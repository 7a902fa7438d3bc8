package org.polynash.plugin.internal.design;

/** A bound that a measure must keep, from above or from below. */
public record Requirement(String name, boolean atMost, double bound) {

    /** The measure's value at one choice. */
    public record Reading(Requirement requirement, double value) {

        /** By what share of the bound it is missed; by how much, if the bound is zero. */
        public double miss() {
            double excess = (Rating.rounded(value) - requirement.bound) * (requirement.atMost ? 1 : -1);
            return Math.max(0, excess) / (requirement.bound == 0 ? 1 : Math.abs(requirement.bound));
        }
    }

    public Reading at(double value) {
        return new Reading(this, value);
    }

    @Override
    public String toString() {
        return name + (atMost ? " at most " : " at least ") + Rating.text(bound);
    }
}
