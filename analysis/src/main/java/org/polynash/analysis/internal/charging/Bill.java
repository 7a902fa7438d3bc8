package org.polynash.analysis.internal.charging;

/** The kWh that cars and batteries took on balance, what they paid for them with wear, the tolls on top, and the kWh that discharging lost. */
record Bill(double energy, double cost, double tolls, double lost) {
    static final Bill NONE = new Bill(0, 0, 0, 0);

    Bill plus(Bill other) {
        return new Bill(energy + other.energy, cost + other.cost, tolls + other.tolls, lost + other.lost);
    }

    double total() {
        return cost + tolls;
    }
}
