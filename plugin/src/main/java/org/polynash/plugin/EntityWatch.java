package org.polynash.plugin;

import java.math.BigInteger;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.optaplanner.core.api.score.stream.ConstraintJustification;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The state of the {@link EquilibriumConstraint} in one score director. A constraint stream retracts and inserts each
 * fact that changes, so an entity that comes back as it went has only a new count, and only its row is read again.
 */
final class EntityWatch {
    /** A match of the constraint of some name. Whom it indicts and why is worked out only when somebody asks. */
    record Complaint(
            String kind,
            int weight,
            Supplier<Stream<Object>> indicted,
            Supplier<ConstraintJustification> justification) {}

    private final Set<PacketCount> entities = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<PacketCount> touched = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Scorekeeper keeper = new Scorekeeper();
    private @Nullable PacketGame game;
    private @Nullable EntityCounts counts;
    private BigInteger[][] rows = {};

    /** Takes the game or an entity, and returns what retracts it. */
    Runnable insert(Object fact) {
        if (fact instanceof PacketCount entity) {
            entities.add(entity);
            touched.add(entity);
            return () -> {
                entities.remove(entity);
                touched.add(entity);
            };
        }
        game = (PacketGame) fact;
        counts = null;
        return () -> game = game == fact ? null : game;
    }

    List<Complaint> complaints() {
        if (game == null) {
            throw new IllegalStateException(
                    "The equilibrium constraint has entities, but no PacketGame among the problem facts. Maybe annotate the solution's PacketGame with @ProblemFactProperty, or pass it to ConstraintVerifier's given(). A problem change must add a game for the one that it removes.");
        }
        Packets profile = read(game);
        IncrementalScore score = keeper.follow(profile);
        return score.totalMisplaced().signum() > 0
                ? ofInfeasible(profile, score, Objects.requireNonNull(counts))
                : ofFeasible(profile, score, Objects.requireNonNull(counts));
    }

    private Packets read(PacketGame played) {
        EntityCounts known = counts;
        BigInteger[][] changed = rows.clone();
        if (known != null
                && touched.stream().allMatch(entity -> entities.contains(entity) && known.reread(entity, changed))) {
            rows = changed;
        } else {
            counts = new EntityCounts(played, entities);
            rows = counts.rows();
        }
        touched.clear();
        return Objects.requireNonNull(counts).profileOf(rows);
    }

    private static List<Complaint> ofInfeasible(Packets profile, IncrementalScore score, EntityCounts counts) {
        IndexedGame game = profile.lattice().game();
        Stream<Complaint> players = IntStream.range(0, game.playerCount())
                .filter(i -> game.players().get(i).pinnedLoads().isEmpty())
                .mapToObj(i -> {
                    boolean infeasible = score.misplaced(i).signum() > 0;
                    return new Complaint(
                            infeasible ? EquilibriumConstraint.INFEASIBLE : EquilibriumConstraint.UNJUDGED,
                            infeasible ? 2 : 1,
                            () -> indicted(
                                    game.players().get(i).id(),
                                    IntStream.range(0, infeasible ? game.slots(i).length : 0)
                                            .mapToObj(slot -> counts.entity(i, slot))),
                            () -> Grievance.inInfeasible(profile, i));
                });
        Stream<Complaint> limits = IntStream.range(0, game.sharedLimits().size())
                .filter(row -> score.overflow(row).signum() > 0)
                .mapToObj(r -> {
                    Limits.Row row = game.sharedLimits().row(r);
                    return new Complaint(
                            EquilibriumConstraint.BROKEN,
                            1,
                            () -> indicted(
                                    game.sharedLimits().name(r),
                                    IntStream.range(0, row.players().length)
                                            .filter(j ->
                                                    profile.counts()[row.players()[j]][row.slots()[j]].signum() > 0)
                                            .mapToObj(j -> counts.entity(row.players()[j], row.slots()[j]))),
                            () -> LimitGrievance.of(profile, r));
                });
        return Stream.concat(players, limits).toList();
    }

    private static Stream<Object> indicted(String name, Stream<PacketCount> entities) {
        return Stream.concat(Stream.of(name), entities);
    }

    /** The least tolls are never idle, so only players can complain. */
    private static List<Complaint> ofFeasible(Packets profile, IncrementalScore score, EntityCounts counts) {
        Lattice lattice = profile.lattice();
        score.judge();
        return IntStream.range(0, lattice.playerCount())
                .mapToObj(score::bestExchange)
                .filter(Objects::nonNull)
                .map(best -> new Complaint(
                        EquilibriumConstraint.NAME,
                        1,
                        () -> indicted(
                                lattice.game().players().get(best.player()).id(),
                                Stream.of(
                                        counts.entity(best.player(), best.from()),
                                        counts.entity(best.player(), best.to()))),
                        () -> Grievance.of(lattice, best)))
                .toList();
    }
}
