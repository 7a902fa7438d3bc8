package org.polynash.model.internal.game;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.Cost;
import org.polynash.model.Player;
import org.polynash.model.internal.cost.Curve;
import org.polynash.model.internal.cost.Polynomial;

/** The curve in each slot of each player. A player without costs of its own takes no space. */
public final class CostTable {
    private final IndexedGame game;
    private final @Nullable Curve[] shared;
    private final Curve[] @Nullable [] own;

    CostTable(IndexedGame game) {
        this.game = game;
        shared = game.resources().stream()
                .map(resource -> resource.cost().map(Curve::of).orElse(null))
                .toArray(Curve[]::new);
        own = new Curve[game.playerCount()][];
        for (int i = 0; i < own.length; i++) {
            Player player = game.players().get(i);
            int[] slots = game.slots(i);
            if (!player.costs().isEmpty() || Arrays.stream(slots).anyMatch(e -> shared[e] == null)) {
                own[i] = Arrays.stream(slots).mapToObj(e -> curve(player, e)).toArray(Curve[]::new);
            }
            player.pinnedLoads()
                    .ifPresent(loads -> loads.keySet().forEach(id -> curve(player, game.resourceIndex(id))));
        }
    }

    private CostTable(IndexedGame game, @Nullable Curve[] shared, Curve[] @Nullable [] own) {
        this.game = game;
        this.shared = shared;
        this.own = own;
    }

    /** The curve of any player, pinned or not, on one of its resources. */
    public Curve curve(Player player, int resource) {
        String id = game.resources().get(resource).id();
        Cost cost = player.costs().get(id);
        Curve curve = cost == null ? shared[resource] : Curve.of(cost);
        if (curve == null) {
            Role role = game.role();
            throw role.fault(
                    player.id(),
                    "has no " + role.curve + " on " + role.siteName(id) + ". Maybe give the " + role.site + " a "
                            + role.curve + ", or leave it out of the " + role.actor + "'s " + role.site + "s.");
        }
        return curve;
    }

    public @Nullable Curve shared(int resource) {
        return shared[resource];
    }

    public Curve curve(int player, int slot) {
        Curve[] row = own[player];
        return row != null ? row[slot] : Objects.requireNonNull(shared[game.slots(player)[slot]]);
    }

    public boolean isShared(int player) {
        return own[player] == null;
    }

    @SuppressWarnings("ReferenceEquality") // An equal cost of the player's own is only evaluated once more.
    public boolean isShared(int player, int slot) {
        Curve[] row = own[player];
        return row == null || row[slot] == shared[game.slots(player)[slot]];
    }

    /** The first reason that any curve gives for lying outside Theorem 3.4. */
    Optional<String> outsidePaper() {
        return curves().flatMap(curve -> curve.outsidePaper().stream()).findFirst();
    }

    private Stream<Curve> curves() {
        return Stream.concat(
                        Arrays.stream(shared),
                        Arrays.stream(own).filter(Objects::nonNull).flatMap(Arrays::stream))
                .filter(Objects::nonNull);
    }

    /** The table with irrational curves rounded as a packet size needs, and shared polynomials in a common form. */
    public CostTable forPacket(BigFraction packetSize) {
        CostTable rounded = new CostTable(game, shared.clone(), own.clone());
        UnaryOperator<Polynomial> commonForm = Polynomial.commonForm(Arrays.stream(shared)
                .filter(Polynomial.class::isInstance)
                .map(Polynomial.class::cast)
                .toList());
        for (int e = 0; e < shared.length; e++) {
            Curve curve = shared[e];
            if (curve != null) {
                rounded.shared[e] = curve instanceof Polynomial polynomial
                        ? commonForm.apply(polynomial)
                        : curve.forPacket(packetSize);
            }
        }
        for (int i = 0; i < own.length; i++) {
            if (own[i] != null) {
                int[] slots = game.slots(i);
                Curve[] row = new Curve[slots.length];
                for (int slot = 0; slot < slots.length; slot++) {
                    row[slot] = isShared(i, slot)
                            ? Objects.requireNonNull(rounded.shared[slots[slot]])
                            : curve(i, slot).forPacket(packetSize);
                }
                rounded.own[i] = row;
            }
        }
        return rounded;
    }
}
