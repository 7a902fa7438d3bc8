package org.polynash.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A validated answer. The profile is exact, and the figures here are the doubles nearest to exact ones. Whether the
 * answer holds and why the search stopped are separate facts. Immutable, and not for implementing.
 */
public interface Result {
    /**
     * Whether the shared limits hold, no packet exchange improves and, unless the packet size was given, regret plus
     * slack value is at most epsilon, or zero under the rule {@code exact}. Under {@code auto}, a game outside the
     * paper may rest on that bound alone; {@link Verdict#isIntegralEquilibrium} tells.
     */
    boolean isEquilibrium();

    Verdict verdict();

    default Profile profile() {
        return verdict().profile();
    }

    PacketRule packetRule();

    /** The inputs of the packet size, under the rule {@code paper}. */
    Optional<PaperInputs> paper();

    /** The players of a game; empty for an oligopoly. */
    List<PlayerOutcome> players();

    /** The resources of a game; empty for an oligopoly. */
    List<ResourceOutcome> resources();

    /** What all players of a game pay together, without tolls; zero for an oligopoly. */
    default double totalCost() {
        return players().stream().mapToDouble(PlayerOutcome::cost).sum();
    }

    /** The free players that have {@link Storage}, in the game's order. */
    default List<StoreOutcome> stores() {
        return List.of();
    }

    /** The owners that players name. */
    default List<OwnerOutcome> owners() {
        return List.of();
    }

    /** Every shared limit with its toll: first those of resources or markets, then one row for each inequality of the others. */
    default List<LimitOutcome> limits() {
        return List.of();
    }

    /** The firms of an oligopoly; empty for a game. */
    List<FirmOutcome> firms();

    /** The markets of an oligopoly; empty for a game. */
    List<MarketOutcome> markets();

    /** The area between the demand curves and the prices, for an oligopoly whose prices are all shared. */
    OptionalDouble consumerSurplus();

    /** Consumer surplus plus profits. */
    OptionalDouble totalSurplus();

    /** What limits the verdict: rounded or trusted costs, queues past their knee, pinned players, other equilibria. */
    List<String> warnings();

    Run run();

    /** The four inputs of Theorem 3.4. */
    record PaperInputs(BigFraction rankGcd, BigFraction lipschitz, BigFraction maxDemand, int resources) {}

    /** A player's cost, regret bound and loads. The maps leave out zeros, and a pinned player has no packets. A store's packets are those that it charges, its loads are net, and its cost includes wear. */
    record PlayerOutcome(
            String id,
            double cost,
            BigDecimal regret,
            Map<String, Double> loads,
            Map<String, BigInteger> packets,
            boolean pinned) {}

    /**
     * What a player does with its storage.
     *
     * @param discharged the packets that it takes out, without zeros
     * @param levels what it holds after each of its resources, in their order
     * @param lost what it takes out and that reaches no resource
     */
    record StoreOutcome(String id, Map<String, BigInteger> discharged, Map<String, Double> levels, double lost) {}

    /** A resource's load, background included, and the price there of its shared cost. */
    record ResourceOutcome(String id, double load, double background, OptionalDouble price) {}

    /** What an owner's free players pay together, without tolls, and its regret bound. */
    record OwnerOutcome(String id, double cost, BigDecimal regret) {}

    /**
     * One inequality of the shared limits, and the exact toll on a unit of its load.
     *
     * @param id absent for the limit of a resource or market, whose load includes the background
     * @param resource the resource or market; absent for a limit on one sum
     */
    record LimitOutcome(Optional<String> id, Optional<String> resource, double load, double cap, BigFraction toll) {}

    /** A firm's profit, regret bound and sales. The maps leave out zeros. */
    record FirmOutcome(
            String id,
            double profit,
            double output,
            BigDecimal regret,
            Map<String, Double> quantities,
            Map<String, BigInteger> packets,
            List<PlantOutcome> plants) {}

    /** What a plant makes. */
    record PlantOutcome(String id, double output, BigInteger packets) {}

    /** A market's total quantity, and its price if it has a shared one. */
    record MarketOutcome(String id, double quantity, OptionalDouble price) {}

    /** How the answer was found. A step is one of OptaPlanner's, or a placement or exchange of the reference solver. */
    record Run(String solver, long seed, long steps, Stop stop, Duration solveTime, Duration verifyTime) {}

    /** Why the search stopped. */
    enum Stop {
        FINISHED,
        TIME_LIMIT,
        STEP_LIMIT,
        INTERRUPTED
    }
}
