package org.polynash.plugin;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintCollectors;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The constraint, for the {@code ConstraintProvider} of a {@link GameSolution}, that the counts are an equilibrium.
 *
 * <p>Each player who gains by moving a packet costs the weight once, however little it gains. While any player is
 * infeasible, every free player costs the weight and each infeasible one costs it twice. So by this constraint every
 * feasible profile beats every infeasible one, and only an integral equilibrium costs nothing.
 *
 * <p>A move that changes a count has all players judged again. Moves of other entities cost nothing here.
 */
public final class EquilibriumConstraint {
    static final String PACKAGE = "org.polynash";
    static final String NAME = "Discontented player";

    private EquilibriumConstraint() {}

    /**
     * Builds the constraint. Each match is justified by a {@link Grievance}.
     *
     * @param entityClass the class of the solution's {@link GameSolution#packetCounts()}
     * @param weight the penalty for one player; it should outweigh every constraint that pulls the counts elsewhere
     */
    public static <Entity_ extends PacketCount, Score_ extends Score<Score_>> Constraint of(
            ConstraintFactory factory, Class<Entity_> entityClass, Score_ weight) {
        return factory.forEach(PacketGame.class)
                .join(factory.forEachIncludingNullVars(entityClass))
                .groupBy(
                        (game, entity) -> game, ConstraintCollectors.toSet((PacketGame game, Entity_ entity) -> entity))
                .map(EquilibriumConstraint::grievances)
                .flattenLast(grievances -> grievances)
                .penalize(weight, grievance -> grievance.infeasibility().isPresent() ? 2 : 1)
                .justifyWith((grievance, score) -> grievance)
                .indictWith(grievance -> List.of(grievance.player()))
                .asConstraint(PACKAGE, NAME);
    }

    private static List<Grievance> grievances(PacketGame game, Collection<? extends PacketCount> entities) {
        Packets profile = game.bind(entities).profile();
        Lattice lattice = profile.lattice();
        IncrementalScore discontent = new IncrementalScore(lattice, profile.counts());
        IntStream free = IntStream.range(0, lattice.playerCount())
                .filter(i -> lattice.game().players().get(i).pinnedLoads().isEmpty());
        if (discontent.totalMisplaced().signum() > 0) {
            return free.mapToObj(i -> Grievance.inInfeasible(profile, i)).toList();
        }
        return discontent.totalGain().signum() == 0
                ? List.of()
                : free.mapToObj(discontent::bestExchange)
                        .filter(Objects::nonNull)
                        .map(best -> Grievance.of(lattice, best))
                        .toList();
    }
}
