package org.polynash.analysis.internal.market;

import java.util.Arrays;
import java.util.List;
import org.polynash.model.Result;
import org.polynash.model.internal.market.Competition;

/**
 * The certified outcome of one scenario in one hour. Money is for an hour at this rate.
 *
 * @param outputs by firm, in the scenario's order
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a study makes tens of thousands.
record Clearing(
        double price, double quantity, double consumerSurplus, double regret, double[] outputs, double[] profits) {
    static Clearing of(Result result) {
        Result.MarketOutcome market = result.markets().get(0);
        List<Result.FirmOutcome> firms = List.copyOf(result.firms());
        return new Clearing(
                market.price().orElseThrow(),
                market.quantity(),
                result.consumerSurplus().orElseThrow(),
                result.verdict().maxRegret().doubleValue(),
                firms.stream().mapToDouble(Result.FirmOutcome::output).toArray(),
                firms.stream().mapToDouble(Result.FirmOutcome::profit).toArray());
    }

    double profit() {
        return Arrays.stream(profits).sum();
    }

    double hhi() {
        return Competition.hhi(outputs);
    }

    double markup(Clearing competitive) {
        return Competition.markup(price, competitive.price);
    }

    double deadweightLoss(Clearing competitive) {
        return competitive.consumerSurplus + competitive.profit() - (consumerSurplus + profit());
    }
}
