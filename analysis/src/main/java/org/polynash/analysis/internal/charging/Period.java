package org.polynash.analysis.internal.charging;

/** What happened over some slots: the most kW that were drawn and that were exported, the time over any limit, and the bill. */
record Period(double drawn, double exported, double hoursOver, Bill bill) {
    /** The highest load in either direction, which the connection must carry. */
    double peak() {
        return Math.max(drawn, exported);
    }

    Period plus(Period other) {
        return new Period(
                Math.max(drawn, other.drawn),
                Math.max(exported, other.exported),
                hoursOver + other.hoursOver,
                bill.plus(other.bill));
    }
}
