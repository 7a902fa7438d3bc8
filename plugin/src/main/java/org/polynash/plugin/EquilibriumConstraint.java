package org.polynash.plugin;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.optaplanner.core.api.score.Score;
import org.optaplanner.core.api.score.stream.Constraint;
import org.optaplanner.core.api.score.stream.ConstraintFactory;
import org.optaplanner.core.api.score.stream.uni.UniConstraintCollector;
import org.optaplanner.core.api.score.stream.uni.UniConstraintStream;

/**
 * The constraints, for the {@code ConstraintProvider} of a {@link GameSolution}, that the counts are an equilibrium.
 *
 * <p>Each player or owner who gains by moving a packet costs the weight once, however little it gains. While a player
 * is infeasible or a shared limit is broken, every free player costs the weight, and each of those faults once more. So
 * by this constraint every feasible profile beats every infeasible one, and only an integral equilibrium costs nothing.
 *
 * <p>A move that changes counts has the users of their resources judged again. Moves of other entities cost nothing here.
 */
public final class EquilibriumConstraint {
    static final String PACKAGE = "org.polynash";
    static final String NAME = "Discontented player";
    static final String INFEASIBLE = "Infeasible player";
    static final String BROKEN = "Broken limit";
    static final String UNJUDGED = "Unjudged player";

    private EquilibriumConstraint() {}

    /**
     * Builds a constraint for each kind of fault: {@code Infeasible player}, {@code Broken limit}, {@code Unjudged player} for the
     * others beside those two, and {@code Discontented player}. Each match is justified by a {@link Grievance} or a {@link
     * LimitGrievance}, and indicts the player's id or the limit's name, and the entities concerned.
     *
     * <p>Scoring entities without a {@link PacketGame} among the facts is an {@link IllegalStateException}.
     *
     * @param entityClass the class of the solution's {@link GameSolution#packetCounts()}
     * @param weight the penalty for one player; it should outweigh every constraint that pulls the counts elsewhere
     */
    public static <Entity_ extends PacketCount, Score_ extends Score<Score_>> List<Constraint> byKind(
            ConstraintFactory factory, Class<Entity_> entityClass, Score_ weight) {
        UniConstraintStream<EntityWatch.Complaint> complaints = complaints(factory, entityClass);
        return Stream.of(INFEASIBLE, BROKEN, UNJUDGED, NAME)
                .map(name -> penalised(
                        complaints.filter(complaint -> complaint.kind().equals(name)), weight, name))
                .toList();
    }

    /**
     * The same penalties as {@link #byKind}, in the one constraint {@code Discontented player}. */
    public static <Entity_ extends PacketCount, Score_ extends Score<Score_>> Constraint of(
            ConstraintFactory factory, Class<Entity_> entityClass, Score_ weight) {
        return penalised(complaints(factory, entityClass), weight, NAME);
    }

    private static UniConstraintStream<EntityWatch.Complaint> complaints(
            ConstraintFactory factory, Class<?> entityClass) {
        // A join of the game with its entities would be empty, and so content, in a solution that lacks either.
        return factory.forEachIncludingNullVars(Object.class)
                .filter(fact -> fact instanceof PacketGame || entityClass.isInstance(fact))
                .groupBy(new Collector())
                .flattenLast(complaints -> complaints);
    }

    private static <Score_ extends Score<Score_>> Constraint penalised(
            UniConstraintStream<EntityWatch.Complaint> complaints, Score_ weight, String name) {
        return complaints
                .penalize(weight, EntityWatch.Complaint::weight)
                .justifyWith((complaint, score) -> complaint.justification().get())
                .indictWith(complaint -> complaint.indicted().get().distinct().toList())
                .asConstraint(PACKAGE, name);
    }

    private static final class Collector
            implements UniConstraintCollector<Object, EntityWatch, List<EntityWatch.Complaint>> {
        @Override
        public Supplier<EntityWatch> supplier() {
            return EntityWatch::new;
        }

        @Override
        public BiFunction<EntityWatch, Object, Runnable> accumulator() {
            return EntityWatch::insert;
        }

        @Override
        public Function<EntityWatch, List<EntityWatch.Complaint>> finisher() {
            return EntityWatch::complaints;
        }
    }
}
