package org.polynash.analysis.internal.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Player;
import org.polynash.model.Result;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/**
 * What a run gave, as figures.
 *
 * @param stop why the search stopped; empty if the run failed
 * @param message why the run failed, or else its warnings
 */
record Outcome(String status, String stop, String message, List<Measure> measures) {
    static final String RUN = "run";

    private static final String EQUILIBRIUM = "equilibrium";
    private static final String FAILED = "failed";

    /** One figure about the run as a whole, or about the player, resource, firm or market with an id. */
    record Measure(String scope, String id, String name, double value) {}

    static Outcome failed(String cause) {
        return new Outcome(FAILED, "", cause, List.of());
    }

    static Outcome of(Result result, long exchanges) {
        List<Measure> all = new ArrayList<>();
        addEffort(all, result, exchanges);
        if (IndexedGame.of(result.profile().problem()).role() == Role.FIRM) {
            addOligopoly(all, result);
        } else {
            addGame(all, result);
        }
        return new Outcome(
                result.isEquilibrium() ? EQUILIBRIUM : "not-equilibrium",
                stop(result),
                String.join(" ", result.warnings()),
                all.stream().filter(measure -> Double.isFinite(measure.value())).toList());
    }

    static String stop(Result result) {
        return result.run().stop().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static void addEffort(List<Measure> all, Result result, long exchanges) {
        BigFraction packetSize = result.profile().packetSize();
        all.add(ofRun("max_regret", result.verdict().maxRegret().doubleValue()));
        all.add(ofRun("packet_size", Numbers.toDouble(packetSize)));
        all.add(ofRun("steps", (double) result.run().steps()));
        all.add(ofRun("exchanges", (double) exchanges));
        all.add(ofRun("paper_bound", paperBound(IndexedGame.of(result.profile().problem()), packetSize)));
        all.add(ofRun("solve_seconds", result.run().solveTime().toNanos() / 1e9));
        all.add(ofRun("verify_seconds", result.run().verifyTime().toNanos() / 1e9));
    }

    /** The paper's bound n m (δ/k)³ on its algorithm's running time, with a constant of 1. */
    private static double paperBound(IndexedGame game, BigFraction packetSize) {
        BigFraction demand = game.players().stream()
                .map(Player::demand)
                .max(Comparator.naturalOrder())
                .orElse(BigFraction.ZERO);
        return Numbers.toDouble(
                demand.divide(packetSize).pow(3).multiply((long) game.playerCount() * game.resourceCount()));
    }

    private static void addGame(List<Measure> all, Result result) {
        all.add(ofRun(
                "total_cost",
                result.players().stream()
                        .mapToDouble(Result.PlayerOutcome::cost)
                        .sum()));
        for (Result.PlayerOutcome player : result.players()) {
            all.add(new Measure("player", player.id(), "cost", player.cost()));
        }
        for (Result.ResourceOutcome resource : result.resources()) {
            all.add(new Measure("resource", resource.id(), "load", resource.load()));
            all.add(new Measure(
                    "resource", resource.id(), "price", resource.price().orElse(Double.NaN)));
        }
    }

    private static void addOligopoly(List<Measure> all, Result result) {
        all.add(ofRun("consumer_surplus", result.consumerSurplus().orElse(Double.NaN)));
        all.add(ofRun("total_surplus", result.totalSurplus().orElse(Double.NaN)));
        for (Result.FirmOutcome firm : result.firms()) {
            all.add(new Measure("firm", firm.id(), "profit", firm.profit()));
            all.add(new Measure("firm", firm.id(), "output", firm.output()));
        }
        for (Result.MarketOutcome market : result.markets()) {
            all.add(new Measure("market", market.id(), "quantity", market.quantity()));
            all.add(new Measure("market", market.id(), "price", market.price().orElse(Double.NaN)));
        }
    }

    private static Measure ofRun(String name, double value) {
        return new Measure(RUN, "", name, value);
    }

    Outcome withDistance(double distance) {
        return new Outcome(
                status,
                stop,
                message,
                Stream.concat(Stream.of(ofRun("distance", distance)), measures.stream())
                        .toList());
    }

    boolean isEquilibrium() {
        return status.equals(EQUILIBRIUM);
    }

    boolean hasFailed() {
        return status.equals(FAILED);
    }

    /** A figure of the run as a whole; not a number if there is none. */
    double figure(String name) {
        return measures.stream()
                .takeWhile(measure -> measure.scope().equals(RUN))
                .filter(measure -> measure.name().equals(name))
                .mapToDouble(Measure::value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
