package org.polynash.analysis.internal.market;

import java.util.Arrays;
import java.util.List;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.model.Result;
import org.polynash.model.internal.market.Competition;

/**
 * How the market cleared in one scenario in one hour. Money is for an hour at this rate. Without a certified
 * equilibrium, every figure is NaN and no firm has an output.
 *
 * @param outputs by firm, in the scenario's order
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a study makes tens of thousands.
record Clearing(
        Status status,
        double price,
        double quantity,
        double consumerSurplus,
        double regret,
        double[] outputs,
        double[] profits) {
    static Clearing of(RunOutcome outcome) {
        if (outcome.equilibrium().isEmpty()) {
            double none = Double.NaN;
            return new Clearing(outcome.status(), none, none, none, none, new double[0], new double[] {none});
        }
        Result result = outcome.equilibrium().get();
        Result.MarketOutcome market = result.markets().get(0);
        List<Result.FirmOutcome> firms = List.copyOf(result.firms());
        return new Clearing(
                outcome.status(),
                market.price().orElseThrow(),
                market.quantity(),
                result.consumerSurplus().orElseThrow(),
                outcome.figure(Figure.MAX_REGRET),
                firms.stream().mapToDouble(Result.FirmOutcome::output).toArray(),
                firms.stream().mapToDouble(Result.FirmOutcome::profit).toArray());
    }

    boolean isCertified() {
        return status == Status.EQUILIBRIUM;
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
