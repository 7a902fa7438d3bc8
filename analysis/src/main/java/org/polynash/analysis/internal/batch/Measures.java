package org.polynash.analysis.internal.batch;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.batch.Measurement.Scope;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.PacketSizes;
import org.polynash.model.internal.market.Competition;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.compare.internal.Placement;
import org.polynash.plugin.optimum.SocialOptimum;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/** Measures an answer in full, for the table of a config. A value that does not exist is NaN. */
public final class Measures {
    private static final int DIGITS_OF_MARGIN = 2;

    private static final Polynash COMPETITIVE_SOLVER =
            Polynash.defaults().withPacketRule(PacketRule.auto(1e-9)).withTimeLimit(Duration.ofMinutes(1));

    private final Result result;
    private final IndexedGame game;
    private final Map<Figure, Number> figures = new EnumMap<>(Figure.class);
    private final List<Measurement> parts = new ArrayList<>();

    private Measures(Result result) {
        this.result = result;
        game = IndexedGame.of(result.profile().problem());
    }

    /**
     * The outcome of a run with all its measures and warnings.
     *
     * @param competitive for an oligopoly, its equilibrium among price takers, from which markups are measured
     */
    static RunOutcome of(PlannedRun run, Result result, long exchanges, Optional<Result> competitive) {
        boolean isReference = run.solver().kind() == SolverKind.REFERENCE;
        RunOutcome outcome = RunOutcome.of(result, isReference ? Placement.unplaced(result, exchanges) : 0);
        Measures measures = new Measures(result);
        if (run.precision().tightens()) {
            measures.figures.putAll(tightRegret(result));
        }
        if (run.precision().withOptimum()
                && SocialOptimum.obstacle(result.profile().problem()).isEmpty()) {
            SocialOptimum optimum = SocialOptimum.of(result.profile());
            measures.figures.put(Figure.OPTIMUM, optimum.cost().upper());
            optimum.ratio()
                    .filter(ratio -> outcome.isSolved())
                    .ifPresent(ratio -> measures.figures.put(Figure.COST_RATIO, ratio.lower()));
        }
        measures.figures.put(Figure.EXCHANGES, exchanges);
        if (measures.game.outsidePaper().isEmpty()) {
            measures.figures.put(
                    Figure.GUARANTEE, measures.guarantee(result.profile().packetSize()));
            measures.figures.put(
                    Figure.PAPER_BOUND, measures.paperBound(result.profile().packetSize()));
        }
        measures.addAnswer(competitive);
        return outcome.withFigures(measures.figures)
                .withParts(measures.parts)
                .withRemarks(Stream.concat(outcome.remarks().stream(), result.warnings().stream())
                        .toList());
    }

    /** All that a result says of its game, with what does not exist as NaN. */
    public static List<Measurement> of(Result result, Optional<Result> competitive) {
        Measures measures = new Measures(result);
        measures.addAnswer(competitive);
        measures.figures.forEach(
                (figure, value) -> measures.add(Scope.RUN, "", figure.toString(), value.doubleValue()));
        return measures.parts;
    }

    /** An oligopoly's equilibrium among price takers. */
    public static Optional<Result> competitive(Problem problem) {
        try {
            return problem instanceof Oligopoly oligopoly
                    ? Optional.of(COMPETITIVE_SOLVER.solve(Competition.benchmark(oligopoly)))
                            .filter(Result::isEquilibrium)
                    : Optional.empty();
        } catch (InvalidGameException noBenchmark) {
            // Price takers may have no best output where Cournot firms have one. The run then lacks only its markups.
            return Optional.empty();
        }
    }

    private void addAnswer(Optional<Result> competitive) {
        if (game.role() == Role.FIRM) {
            addOligopoly(competitive);
        } else {
            addGame();
        }
        addLimits();
    }

    /** Brackets the regret even where it meets epsilon, which can take longer than the search. */
    public static Map<Figure, Number> tightRegret(Result result) {
        Verdict verdict = result.verdict();
        Verdict bracket =
                verdict.maxRegret().signum() > 0 ? Validator.tighten(verdict, belowTrueRegret(verdict)) : verdict;
        return Map.of(Figure.TIGHT_REGRET, bracket.maxRegret(), Figure.ACHIEVED_GAIN, bracket.achievedGain());
    }

    /** A target that makes the validator tighten fully: a hundredth of the true regret, estimated as the greedy bound times the packet size. */
    private static BigFraction belowTrueRegret(Verdict verdict) {
        BigFraction packet = Collections.min(List.of(verdict.profile().packetSize(), BigFraction.ONE));
        return Numbers.exact(Judgement.of(verdict).plainRegret().movePointLeft(DIGITS_OF_MARGIN))
                .multiply(packet);
    }

    /** Theorem 3.4 solved for ε: the least ε whose packet size is this one, 2 m² L δ (δ + 1) k / ρ, if k divides ρ. */
    private double guarantee(BigFraction packetSize) {
        try {
            Result.PaperInputs paper = PacketSizes.inputs(game);
            BigFraction packets = paper.rankGcd().divide(packetSize);
            BigFraction demand = paper.maxDemand();
            BigFraction scale = paper.lipschitz()
                    .multiply(demand)
                    .multiply(demand.add(1))
                    .multiply(2L * paper.resources() * paper.resources());
            return packets.getDenominator().equals(BigInteger.ONE)
                    ? Numbers.toDouble(scale.divide(packets))
                    : Double.NaN;
        } catch (InvalidGameException notLipschitz) {
            return Double.NaN;
        }
    }

    /** The paper's bound n m (δ/k)³ on its algorithm's running time, with a constant of 1. */
    private double paperBound(BigFraction packetSize) {
        BigFraction packets = game.reachableLoads().maxDemand().divide(packetSize);
        return Numbers.toDouble(packets.pow(3).multiply((long) game.playerCount() * game.resourceCount()));
    }

    private void addGame() {
        List<Result.PlayerOutcome> players = List.copyOf(result.players());
        figures.put(
                Figure.TOTAL_COST,
                players.stream().mapToDouble(Result.PlayerOutcome::cost).sum());
        players.forEach(player -> add(Scope.PLAYER, player.id(), "cost", player.cost()));
        result.owners().forEach(owner -> add(Scope.OWNER, owner.id(), "cost", owner.cost()));
        for (Result.ResourceOutcome resource : result.resources()) {
            add(Scope.RESOURCE, resource.id(), "load", resource.load());
            add(Scope.RESOURCE, resource.id(), "price", resource.price().orElse(Double.NaN));
        }
    }

    private void addOligopoly(Optional<Result> competitive) {
        figures.put(Figure.CONSUMER_SURPLUS, result.consumerSurplus().orElse(Double.NaN));
        figures.put(Figure.TOTAL_SURPLUS, result.totalSurplus().orElse(Double.NaN));
        for (Result.FirmOutcome firm : result.firms()) {
            add(Scope.FIRM, firm.id(), "profit", firm.profit());
            add(Scope.FIRM, firm.id(), "output", firm.output());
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
            add(Scope.MARKET, market.id(), "quantity", market.quantity());
            add(Scope.MARKET, market.id(), "price", price);
            add(Scope.MARKET, market.id(), "competitive_price", benchmark);
            add(Scope.MARKET, market.id(), "markup", Competition.markup(price, benchmark));
            add(Scope.MARKET, market.id(), "hhi", Competition.hhi(sales));
        }
    }

    /** A resource's or market's own limit stands under its id. Another that holds on each of them has both ids. */
    private void addLimits() {
        for (Result.LimitOutcome limit : result.limits()) {
            double toll = Numbers.toDouble(limit.toll());
            if (limit.id().isEmpty()) {
                add(
                        game.role() == Role.FIRM ? Scope.MARKET : Scope.RESOURCE,
                        limit.resource().orElseThrow(),
                        "toll",
                        toll);
            } else {
                String id = limit.id().get()
                        + limit.resource().map(resource -> " on " + resource).orElse("");
                add(Scope.LIMIT, id, "load", limit.load());
                add(Scope.LIMIT, id, "toll", toll);
            }
        }
    }

    private void add(Scope scope, String id, String name, double value) {
        parts.add(new Measurement(scope, id, name, value));
    }
}
