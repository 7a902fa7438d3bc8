package org.polynash.analysis.internal.charging;

/** What happened over some slots: the highest load in kW, the time over any limit, and the cars' bill. */
record Period(double peak, double hoursOver, Bill bill) {
    Period plus(Period other) {
        return new Period(Math.max(peak, other.peak), hoursOver + other.hoursOver, bill.plus(other.bill));
    }
}
