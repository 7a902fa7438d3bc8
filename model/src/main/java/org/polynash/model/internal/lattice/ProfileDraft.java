package org.polynash.model.internal.lattice;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Profile;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.SlackView;
import org.polynash.model.internal.game.Stores;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Collects counts by id. For a firm it works out the slack, which users never see. */
public final class ProfileDraft implements Profile.Builder {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final Ratio[] tolls;
    private final BitSet withPlantOutputs = new BitSet();

    public ProfileDraft(Lattice lattice) {
        this.lattice = lattice;
        tolls = Tolls.zero(lattice.limits()).toArray();
        counts = new BigInteger[lattice.playerCount()][];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = new BigInteger[lattice.slots(i).length];
            Arrays.fill(counts[i], ZERO);
        }
    }

    @Override
    public Profile.Builder packets(String player, String resource, BigInteger packets) {
        return set(player, resource, 0, packets);
    }

    @Override
    public Profile.Builder discharged(String player, String resource, BigInteger packets) {
        Stores stores = lattice.game().stores();
        int index = lattice.game().playerIndex(player);
        if (!stores.has(index) && packets.signum() != 0) {
            throw lattice.game()
                    .role()
                    .fault(player, "discharges on " + Numbers.quote(resource) + ", but has no storage, or is pinned.");
        }
        return stores.has(index) ? set(player, resource, stores.periods(index), packets.negate()) : this;
    }

    private Profile.Builder set(String player, String resource, int firstSlot, BigInteger packets) {
        IndexedGame game = lattice.game();
        int index = game.playerIndex(player);
        int slot = game.slotOf(index, game.resourceIndex(resource));
        if (slot >= 0) {
            counts[index][firstSlot + slot] = packets;
        } else if (packets.signum() != 0) {
            throw new InvalidGameException(
                    game.role().name(player) + " has packets on " + game.role().siteName(resource) + ", but "
                            + (game.player(player).pinnedLoads().isPresent() ? "is pinned." : "may not use it."));
        }
        return this;
    }

    @Override
    public Profile.Builder plantPackets(String firm, String plant, BigInteger packets) {
        int index = lattice.game().playerIndex(firm);
        SlackView slack = lattice.game().slack();
        for (int slot = slack.slotCount(index); slot < counts[index].length; slot++) {
            if (slack.plant(index, slot).listed() && slack.name(index, slot).equals(plant)) {
                counts[index][slot] = packets;
                withPlantOutputs.set(index);
                return this;
            }
        }
        throw new InvalidGameException(
                lattice.game().role().name(firm) + " has no plant " + Numbers.quote(plant) + ".");
    }

    @Override
    public Profile.Builder toll(@Nullable String limit, @Nullable String resource, Number toll) {
        tolls[lattice.limits().require(limit, resource)] = Ratio.of(Numbers.exact(toll));
        return this;
    }

    @Override
    public Profile build() {
        BigInteger[][] rows = Arrays.stream(counts).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        for (int i = 0; i < rows.length; i++) {
            int markets = lattice.game().slack().slotCount(i);
            if (markets < rows[i].length && !withPlantOutputs.get(i)) {
                runPlantsInOrder(i, rows[i], markets);
            }
            for (int slot = markets; slot < rows[i].length; slot++) {
                rows[i][slot] = lattice.visible(i, slot, rows[i][slot]);
            }
        }
        return new Packets(lattice, rows).withTolls(tolls);
    }

    /** Each plant makes its minimum, and then in turn all that it can. The last takes what is left, even too much. */
    private void runPlantsInOrder(int firm, BigInteger[] row, int markets) {
        Strategies strategies = lattice.strategies(firm);
        for (int slot = markets; slot < row.length; slot++) {
            row[slot] = lattice.visible(firm, slot, strategies.cap(slot));
        }
        BigInteger unmade = Numbers.sum(Arrays.copyOf(row, markets))
                .subtract(Numbers.sum(Arrays.copyOfRange(row, markets, row.length)));
        for (int slot = markets; slot < row.length; slot++) {
            BigInteger more = slot == row.length - 1
                    ? unmade
                    : unmade.min(strategies.cap(slot)).max(ZERO);
            row[slot] = row[slot].add(more);
            unmade = unmade.subtract(more);
        }
    }
}
