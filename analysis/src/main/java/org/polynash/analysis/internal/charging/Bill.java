package org.polynash.analysis.internal.charging;

/** The kWh that cars took, what they paid for them, and the tolls on top. */
record Bill(double energy, double cost, double tolls) {
    static final Bill NONE = new Bill(0, 0, 0);

    Bill plus(Bill other) {
        return new Bill(energy + other.energy, cost + other.cost, tolls + other.tolls);
    }

    double total() {
        return cost + tolls;
    }
}
