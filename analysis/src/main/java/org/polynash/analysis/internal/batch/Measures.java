package org.polynash.analysis.internal.batch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.result.Findings;
import org.polynash.reference.Validator;

/** Lists the figures of one answer, those of the run as a whole first. A figure that does not exist is left out. */
final class Measures {
    private static final int DIGITS_OF_MARGIN = 2;

    private final Result result;
    private final IndexedGame game;
    private final List<Outcome.Measure> all = new ArrayList<>();

    private Measures(Result result) {
        this.result = result;
        game = IndexedGame.of(result.profile().problem());
    }

    /**
     * The figures of an answer.
     *
     * @param bracketed whether to bracket a regret that meets epsilon too, which can take longer than the search
     * @param competitive for an oligopoly, its equilibrium among price takers, from which markups are measured
     */
    static List<Outcome.Measure> of(
            Result result, boolean bracketed, long exchanges, long unplacedPackets, Optional<Result> competitive) {
        Measures measures = new Measures(result);
        measures.addRegret(bracketed);
        measures.addEffort(exchanges, unplacedPackets);
        if (measures.game.role() == Role.FIRM) {
            measures.addOligopoly(competitive);
        } else {
            measures.addGame();
        }
        measures.addLimits();
        return measures.all;
    }

    private void addRegret(boolean bracketed) {
        Verdict verdict = result.verdict();
        Verdict bracket = bracketed && verdict.maxRegret().signum() > 0
                ? Validator.tighten(verdict, belowTrueRegret(verdict))
                : verdict;
        addOfRun(Figure.MAX_REGRET, verdict.maxRegret().doubleValue());
        addOfRun(Figure.TIGHT_REGRET, bracketed ? bracket.maxRegret().doubleValue() : Double.NaN);
        addOfRun(Figure.ACHIEVED_GAIN, bracket.achievedGain().doubleValue());
        if (!result.limits().isEmpty()) {
            addOfRun(Outcome.LIMITS_HOLD, verdict.brokenLimit().isEmpty() ? 1 : 0);
            addOfRun("slack_value", verdict.slackValue().doubleValue());
        }
    }

    /** True regret is about the greedy bound times a packet. The validator closes in on it to a small part of its target. */
    private static BigFraction belowTrueRegret(Verdict verdict) {
        BigFraction packet = Collections.min(List.of(verdict.profile().packetSize(), BigFraction.ONE));
        return Numbers.exact(Findings.of(verdict).greedyRegret().movePointLeft(DIGITS_OF_MARGIN))
                .multiply(packet);
    }

    private void addEffort(long exchanges, long unplacedPackets) {
        BigFraction packetSize = result.profile().packetSize();
        addOfRun(Figure.PACKET_SIZE, Numbers.toDouble(packetSize));
        addOfRun(Figure.GUARANTEE, guarantee(packetSize));
        addOfRun(Figure.STEPS, (double) result.run().steps());
        addOfRun(Figure.EXCHANGES, (double) exchanges);
        addOfRun(Figure.UNPLACED_PACKETS, unplacedPackets == 0 ? Double.NaN : (double) unplacedPackets);
        addOfRun(Figure.PAPER_BOUND, paperBound(packetSize));
        addOfRun(Figure.SOLVE_SECONDS, result.run().solveTime().toNanos() / 1e9);
        addOfRun("verify_seconds", result.run().verifyTime().toNanos() / 1e9);
    }

    /** Theorem 3.4 read backwards: the least ε whose packet size is this one, 2 m² L δ (δ + 1) k / ρ, if k divides ρ. */
    private double guarantee(BigFraction packetSize) {
        if (game.outsidePaper().isPresent()) {
            return Double.NaN;
        }
        try {
            Result.PaperInputs paper = PacketSizes.inputs(game);
            BigFraction parts = paper.rankGcd().divide(packetSize);
            BigFraction demand = paper.maxDemand();
            BigFraction scale = paper.lipschitz()
                    .multiply(demand)
                    .multiply(demand.add(1))
                    .multiply(2L * paper.resources() * paper.resources());
            return parts.getDenominator().equals(BigInteger.ONE) ? Numbers.toDouble(scale.divide(parts)) : Double.NaN;
        } catch (InvalidGameException notLipschitz) {
            return Double.NaN;
        }
    }

    /** The paper's bound n m (δ/k)³ on its algorithm's running time, with a constant of 1. */
    private double paperBound(BigFraction packetSize) {
        if (game.outsidePaper().isPresent()) {
            return Double.NaN;
        }
        BigFraction packets = game.reachableLoads().maxDemand().divide(packetSize);
        return Numbers.toDouble(packets.pow(3).multiply((long) game.playerCount() * game.resourceCount()));
    }

    private void addGame() {
        addOfRun(
                "total_cost",
                result.players().stream()
                        .mapToDouble(Result.PlayerOutcome::cost)
                        .sum());
        result.players().forEach(player -> add("player", player.id(), "cost", player.cost()));
        result.owners().forEach(owner -> add("owner", owner.id(), "cost", owner.cost()));
        for (Result.ResourceOutcome resource : result.resources()) {
            add("resource", resource.id(), "load", resource.load());
            add("resource", resource.id(), "price", resource.price().orElse(Double.NaN));
        }
    }

    private void addOligopoly(Optional<Result> competitive) {
        addOfRun("consumer_surplus", result.consumerSurplus().orElse(Double.NaN));
        addOfRun("total_surplus", result.totalSurplus().orElse(Double.NaN));
        for (Result.FirmOutcome firm : result.firms()) {
            add("firm", firm.id(), "profit", firm.profit());
            add("firm", firm.id(), "output", firm.output());
        }
        for (int index = 0; index < result.markets().size(); index++) {
            Result.MarketOutcome market = result.markets().get(index);
            double price = market.price().orElse(Double.NaN);
            double benchmark = competitive.isEmpty()
                    ? Double.NaN
                    : competitive.get().markets().get(index).price().orElse(Double.NaN);
            double[] sales = result.firms().stream()
                    .mapToDouble(firm -> firm.quantities().getOrDefault(market.id(), 0.0))
                    .toArray();
            add("market", market.id(), "quantity", market.quantity());
            add("market", market.id(), "price", price);
            add("market", market.id(), "competitive_price", benchmark);
            add("market", market.id(), "markup", Competition.markup(price, benchmark));
            add("market", market.id(), "hhi", Competition.hhi(sales));
        }
    }

    /** A resource's or market's own limit stands under its id. Another that holds on each of them has both ids. */
    private void addLimits() {
        for (Result.LimitOutcome limit : result.limits()) {
            double toll = Numbers.toDouble(limit.toll());
            if (limit.id().isEmpty()) {
                add(
                        game.role() == Role.FIRM ? "market" : "resource",
                        limit.resource().orElseThrow(),
                        "toll",
                        toll);
            } else {
                String id = limit.id().get()
                        + limit.resource().map(resource -> " on " + resource).orElse("");
                add("limit", id, "load", limit.load());
                add("limit", id, "toll", toll);
            }
        }
    }

    private void addOfRun(Object name, double value) {
        add(Outcome.RUN, "", name.toString(), value);
    }

    private void add(String scope, String id, String name, double value) {
        if (Double.isFinite(value)) {
            all.add(new Outcome.Measure(scope, id, name, value));
        }
    }
}
