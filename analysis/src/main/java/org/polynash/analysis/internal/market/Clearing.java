package org.polynash.analysis.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.polynash.analysis.internal.batch.Figure;
import org.polynash.analysis.internal.batch.RunOutcome;
import org.polynash.analysis.internal.batch.Status;
import org.polynash.model.Result;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;

/**
 * How the market cleared in one scenario in one hour. Money is for an hour at this rate. Without a certified
 * equilibrium, every figure is NaN and no firm has an output.
 *
 * @param outputs by firm, in the scenario's order
 * @param residualSupply for each firm, the capacity that all others have available over the load; below 1 it is pivotal
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a study makes tens of thousands.
record Clearing(
        Status status,
        double price,
        double quantity,
        double consumerSurplus,
        double regret,
        double[] outputs,
        double[] profits,
        double[] residualSupply) {
    /** A price nearer to 0 than this share of the reference price is what rounding to packets leaves of 0. */
    private static final double ZERO_PRICE = 1e-9;

    static Clearing of(RunOutcome outcome, MarketScenario scenario, Hour hour) {
        if (outcome.equilibrium().isEmpty()) {
            double none = Double.NaN;
            return new Clearing(
                    outcome.status(), none, none, none, none, new double[0], new double[] {none}, new double[0]);
        }
        Result result = outcome.equilibrium().get();
        Result.MarketOutcome market = result.markets().get(0);
        List<Result.FirmOutcome> firms = List.copyOf(result.firms());
        Map<String, Double> outputs = scenario.outputs(result);
        double price = market.price().orElseThrow();
        double[] capacities = scenario.capacities();
        double all = Arrays.stream(capacities).sum();
        return new Clearing(
                outcome.status(),
                Math.abs(price) < ZERO_PRICE * Numbers.toDouble(hour.referencePrice()) ? 0 : price,
                market.quantity(),
                result.consumerSurplus().orElseThrow(),
                outcome.figure(Figure.MAX_REGRET),
                firms.stream()
                        .mapToDouble(firm -> firm.plants().stream()
                                .mapToDouble(plant -> outputs.getOrDefault(plant.id(), 0.0))
                                .sum())
                        .toArray(),
                firms.stream().mapToDouble(Result.FirmOutcome::profit).toArray(),
                Arrays.stream(capacities)
                        .map(own -> (all - own) / Numbers.toDouble(hour.load()))
                        .toArray());
    }

    /** Whether the load cannot be met without a firm, by more than the rounding of a sum. */
    boolean isPivotal(int firm) {
        return residualSupply[firm] < 1 - 1e-12;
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
