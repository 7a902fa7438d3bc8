package org.polynash.reference.internal;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.game.Limits;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Tolls;
import org.polynash.model.internal.number.Ratio;

/**
 * The reference solver's step for limits on resources. An overfilled resource is priced at its limit, and its extra packet
 * moves along exchanges that tie toward a resource with room. Where none can be reached, the tolls of all that was
 * reached rise until one more exchange ties; where none ever will, those resources cannot hold what they must.
 */
public final class TollAuction {
    private final Position position;
    private final Lattice lattice;
    private final Limits limits;
    private final @Nullable BigInteger[] room;

    public TollAuction(Position position) {
        this.position = position;
        lattice = position.lattice();
        limits = lattice.limits();
        room = new BigInteger[lattice.resourceCount()];
        for (int r = 0; r < limits.size(); r++) {
            Limits.Row row = limits.row(r);
            if (row.id() != null) {
                throw new InvalidGameException(
                        "the reference solver takes limits on " + lattice.game().role().site + "s only, not "
                                + limits.name(r) + ". Maybe use the default solver.",
                        "limits",
                        row.id());
            }
            BigInteger packets = row.cap()
                    .minus(row.fixed())
                    .times(lattice.packet().reciprocal())
                    .floor();
            room[row.resource()] = packets;
            position.priceUpTo(row.resource(), packets.max(ZERO));
        }
    }

    /** The next move of an extra packet, after any rise of tolls that it takes; absent if every limit holds. */
    public Optional<ExchangeChain> relief() {
        for (int r = 0; r < limits.size(); r++) {
            if (spare(limits.row(r).resource()) < 0) {
                ExchangeChain move = null;
                while (move == null) {
                    move = searchOrRaise(limits.row(r).resource());
                }
                return Optional.of(move);
            }
        }
        return Optional.empty();
    }

    /** The sign of the room that is left on a resource. */
    private int spare(int resource) {
        BigInteger most = room[resource];
        return most == null ? 1 : most.compareTo(position.total(resource));
    }

    /** Breadth-first search along ties. It returns the first move of a shortest path to room, or else raises tolls. */
    private @Nullable ExchangeChain searchOrRaise(int overfilled) {
        List<Integer> reached = new ArrayList<>(List.of(overfilled));
        Map<Integer, ExchangeChain> firstMoves = new HashMap<>();
        List<ExchangeChain> dearer = new ArrayList<>();
        for (int next = 0; next < reached.size(); next++) {
            for (int owner = 0; owner < lattice.owners().count(); owner++) {
                for (ExchangeChain move : Chains.from(new Objective(position, owner), reached.get(next))) {
                    if (move.saving().signum() < 0) {
                        dearer.add(move);
                    } else if (!reached.contains(target(move))) {
                        ExchangeChain first = firstMoves.getOrDefault(reached.get(next), move);
                        if (spare(target(move)) > 0) {
                            return first;
                        }
                        firstMoves.put(target(move), first);
                        reached.add(target(move));
                    }
                }
            }
        }
        Ratio rise = dearer.stream()
                .filter(move -> !reached.contains(target(move)))
                .map(move -> move.saving().negate())
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> noRoom(reached));
        Ratio[] tolls = position.tolls().toArray();
        reached.stream()
                .map(limits::ofResource)
                .forEach(r -> tolls[r] = Ratio.of(tolls[r].plus(rise).toFraction()));
        position.setTolls(new Tolls(limits, tolls));
        return null;
    }

    private int target(ExchangeChain move) {
        return lattice.slots(move.player())[move.to()];
    }

    /** Each player puts on the full resources only what it cannot put elsewhere. */
    private InvalidGameException noRoom(List<Integer> full) {
        int[] rows = full.stream().mapToInt(limits::ofResource).sorted().toArray();
        BigInteger[][] least = new BigInteger[lattice.playerCount()][];
        for (int player = 0; player < least.length; player++) {
            Ratio[] avoided = Arrays.stream(lattice.slots(player))
                    .mapToObj(e -> full.contains(e) ? Ratio.ONE : Ratio.ZERO)
                    .toArray(Ratio[]::new);
            least[player] = lattice.strategies(player).greedy(RegretBound.cheapestFirst(avoided));
        }
        Ratio needed = Ratio.ZERO;
        Ratio allowed = Ratio.ZERO;
        for (int r : rows) {
            Limits.Row row = limits.row(r);
            needed = needed.plus(row.load(lattice.packet(), least));
            allowed = allowed.plus(row.cap()
                    .min(row.fixed()
                            .plus(lattice.packet()
                                    .times(Objects.requireNonNull(room[row.resource()])
                                            .max(ZERO)))));
        }
        return limits.noRoom(rows, needed, allowed, null);
    }
}
