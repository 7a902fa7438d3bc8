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
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.plugin.internal.search.IncrementalScore;

/**
 * The state of the {@link EquilibriumConstraint} in one score director. A constraint stream retracts and inserts each
 * fact that changes, so an entity that comes back as it went has only a new count, and only its row is read again.
 */
final class EntityWatch {
    /** A constraint match. Its justification is made only when somebody asks for it. */
    record Complaint(int weight, String indicted, Supplier<ConstraintJustification> justification) {}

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
            return List.of();
        }
        Packets profile = read(game);
        IncrementalScore score = keeper.follow(profile);
        return score.totalMisplaced().signum() > 0 ? ofInfeasible(profile, score) : ofFeasible(profile, score);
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

    private static List<Complaint> ofInfeasible(Packets profile, IncrementalScore score) {
        IndexedGame game = profile.lattice().game();
        Stream<Complaint> players = IntStream.range(0, game.playerCount())
                .filter(i -> game.players().get(i).pinnedLoads().isEmpty())
                .mapToObj(i -> new Complaint(
                        1 + score.misplaced(i).signum(),
                        game.players().get(i).id(),
                        () -> Grievance.inInfeasible(profile, i)));
        Stream<Complaint> limits = IntStream.range(0, game.sharedLimits().size())
                .filter(row -> score.overflow(row).signum() > 0)
                .mapToObj(
                        row -> new Complaint(1, game.sharedLimits().name(row), () -> LimitGrievance.of(profile, row)));
        return Stream.concat(players, limits).toList();
    }

    /** The least tolls are never idle, so only players can complain. */
    private static List<Complaint> ofFeasible(Packets profile, IncrementalScore score) {
        Lattice lattice = profile.lattice();
        score.judge();
        return IntStream.range(0, lattice.playerCount())
                .mapToObj(score::bestExchange)
                .filter(Objects::nonNull)
                .map(best -> new Complaint(
                        1, lattice.game().players().get(best.player()).id(), () -> Grievance.of(lattice, best)))
                .toList();
    }
}
