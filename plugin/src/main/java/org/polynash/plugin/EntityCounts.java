package org.polynash.plugin;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.optaplanner.core.api.score.director.ScoreDirector;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.move.Binding;
import org.polynash.plugin.internal.move.Edit;
import org.polynash.plugin.internal.move.Pins;
import org.polynash.plugin.internal.search.LeastTolls;

/**
 * A user's entities, matched to the slots of a game by their ids. A player with a pinned entity is pinned in the
 * profile's game, and a frozen entity fixes its one load there. Entities hold no tolls, so these follow from the counts.
 */
final class EntityCounts implements Binding {
    private final Lattice free;
    private final Lattice lattice;
    private final PacketCount[][] entities;
    private final Hold[][] holds;
    /** Pinned players whose counts are no strategy. They stay free in the game, so that they are judged infeasible. */
    private final List<Integer> unsound = new ArrayList<>();

    private enum Hold {
        FREE,
        FROZEN,
        PINNED;

        static Hold of(PacketCount entity) {
            return entity.isFrozen() ? FROZEN : Pins.isPinned(entity) ? PINNED : FREE;
        }
    }

    EntityCounts(PacketGame game, Collection<? extends PacketCount> counts) {
        free = game.lattice();
        entities = arrange(free.game(), counts);
        holds = new Hold[entities.length][];
        Map<Integer, PacketGame.Held> held = new HashMap<>();
        for (int i = 0; i < entities.length; i++) {
            holds[i] = Arrays.stream(entities[i]).map(Hold::of).toArray(Hold[]::new);
            List<Hold> own = Arrays.asList(holds[i]);
            if (own.contains(Hold.PINNED)) {
                pin(i, held);
            } else if (own.contains(Hold.FROZEN)) {
                freeze(i, held);
            }
        }
        lattice = game.holding(held);
    }

    private static PacketCount[][] arrange(IndexedGame game, Collection<? extends PacketCount> counts) {
        PacketCount[][] entities = new PacketCount[game.playerCount()][];
        Arrays.setAll(entities, i -> new PacketCount[game.slots(i).length]);
        for (PacketCount count : counts) {
            int player = game.playerIndex(count.player());
            int slot = game.slotOf(player, game.resourceIndex(count.resource()));
            if (slot >= 0 && entities[player][slot] == null) {
                entities[player][slot] = count;
            } else if (slot >= 0) {
                throw Role.PLAYER.fault(count.player(), "has two entities on " + Numbers.quote(count.resource()) + ".");
            } else if (game.players().get(player).pinnedLoads().isEmpty()) {
                throw Role.PLAYER.fault(
                        count.player(),
                        "has an entity on " + Numbers.quote(count.resource()) + ", but may not use it.");
            }
        }
        for (int i = 0; i < entities.length; i++) {
            int missing = Arrays.asList(entities[i]).indexOf(null);
            if (missing >= 0) {
                throw Role.PLAYER.fault(
                        game.players().get(i).id(),
                        "has no entity on " + Numbers.quote(game.slack().name(i, missing))
                                + ". Maybe add one, or list the player's resources without it.");
            }
        }
        return entities;
    }

    private static final String REMEDY = " A @PlanningPin on one entity pins its whole player. Maybe return true from"
            + " PacketCount.isFrozen() instead, which fixes that one load and leaves the rest free.";

    private void pin(int player, Map<Integer, PacketGame.Held> held) {
        for (PacketCount entity : entities[player]) {
            if (entity.getPackets() == null) {
                throw Role.PLAYER.fault(
                        entity.player(),
                        "is pinned, but has no count on " + Numbers.quote(entity.resource()) + "." + REMEDY);
            }
        }
        BigInteger[] row = read(player);
        if (free.strategies(player).contains(row)) {
            held.put(player, new PacketGame.Held(List.of(row), Map.of()));
        } else {
            unsound.add(player);
        }
    }

    private void freeze(int player, Map<Integer, PacketGame.Held> held) {
        Strategies strategies = free.strategies(player);
        Map<Integer, BigInteger> frozen = new HashMap<>();
        for (int slot = 0; slot < holds[player].length; slot++) {
            PacketCount entity = entities[player][slot];
            BigInteger count = countOf(entity);
            if (holds[player][slot] != Hold.FROZEN) {
                continue;
            }
            if (entity.getPackets() == null
                    || count.compareTo(strategies.minimum(slot)) < 0
                    || count.compareTo(strategies.cap(slot)) > 0) {
                throw Role.PLAYER.fault(
                        entity.player(),
                        "is frozen at " + entity.getPackets() + " packets on " + Numbers.quote(entity.resource())
                                + ", but must have from " + strategies.minimum(slot) + " to " + strategies.cap(slot)
                                + " there. Maybe correct the count, or the cap in the game.");
            }
            frozen.put(slot, count);
        }
        held.put(player, new PacketGame.Held(List.of(), frozen));
    }

    /** Refuses to search beside a pinned player that no move may mend. */
    EntityCounts requireSoundPins() {
        if (!unsound.isEmpty()) {
            String fault =
                    new Packets(lattice, rows()).infeasibility(unsound.get(0)).orElseThrow();
            throw new InvalidGameException("the pinned " + fault + REMEDY);
        }
        return this;
    }

    /**
     * Reads a changed entity into rows that were read before.
     *
     * @return false if the entity is new here, or its change may alter the game; then it must be bound anew
     */
    boolean reread(PacketCount entity, BigInteger[][] rows) {
        IndexedGame game = free.game();
        int player = game.playerIndex(entity.player());
        int slot = game.slotOf(player, game.resourceIndex(entity.resource()));
        if (slot < 0
                || entities[player][slot] != entity
                || holds[player][slot] != Hold.FREE
                || Hold.of(entity) != Hold.FREE
                || Arrays.asList(holds[player]).contains(Hold.PINNED)) {
            return false;
        }
        rows[player] = rows[player].clone();
        rows[player][slot] = countOf(entity);
        return true;
    }

    BigInteger[][] rows() {
        BigInteger[][] rows = new BigInteger[entities.length][];
        Arrays.setAll(rows, i -> lattice.slots(i).length == 0 ? new BigInteger[0] : read(i));
        return rows;
    }

    private BigInteger[] read(int player) {
        BigInteger[] row = new BigInteger[entities[player].length];
        Arrays.setAll(row, slot -> countOf(entities[player][slot]));
        return row;
    }

    private static BigInteger countOf(PacketCount entity) {
        return BigInteger.valueOf(Objects.requireNonNullElse(entity.getPackets(), 0L));
    }

    @Override
    public Packets profile() {
        return profileOf(rows());
    }

    Packets profileOf(BigInteger[][] rows) {
        return LeastTolls.ifFeasible(new Packets(lattice, rows));
    }

    @Override
    public PacketCount entity(int player, int slot) {
        return entities[player][slot];
    }

    /** Turns null counts into zeros. */
    void initialise(ScoreDirector<?> scoreDirector) {
        Arrays.stream(entities)
                .flatMap(Arrays::stream)
                .filter(entity -> entity.getPackets() == null)
                .forEach(entity -> set(scoreDirector, entity, 0));
    }

    @Override
    public Edit apply(ScoreDirector<?> scoreDirector, Edit edit) {
        BigInteger[][] found = new BigInteger[edit.players().length][];
        for (int p = 0; p < found.length; p++) {
            found[p] = read(edit.players()[p]);
            for (int slot = 0; slot < found[p].length; slot++) {
                if (!found[p][slot].equals(edit.rows()[p][slot])) {
                    set(scoreDirector, entity(edit.players()[p], slot), edit.rows()[p][slot].longValueExact());
                }
            }
        }
        return new Edit(edit.players(), found, null);
    }

    private static void set(ScoreDirector<?> scoreDirector, PacketCount entity, long packets) {
        scoreDirector.beforeVariableChanged(entity, entity.packetVariable());
        entity.setPackets(packets);
        scoreDirector.afterVariableChanged(entity, entity.packetVariable());
    }

    @Override
    public Binding of(Object clone) {
        return PacketSolution.bindingOf(clone);
    }
}
