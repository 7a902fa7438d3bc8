package org.polynash.model.internal.game;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.polynash.model.Firm;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Profile;
import org.polynash.model.internal.number.Numbers;

/** Collects counts by id. For a firm it works out the slack, which users never see. */
public final class ProfileDraft implements Profile.Builder {
    private final Lattice lattice;
    private final BigInteger[][] counts;
    private final BitSet withPlantOutputs = new BitSet();

    public ProfileDraft(Lattice lattice) {
        this.lattice = lattice;
        counts = new BigInteger[lattice.playerCount()][];
        for (int i = 0; i < counts.length; i++) {
            counts[i] = new BigInteger[lattice.slots(i).length];
            Arrays.fill(counts[i], ZERO);
        }
    }

    @Override
    public Profile.Builder packets(String player, String resource, BigInteger packets) {
        IndexedGame game = lattice.game();
        int index = game.playerIndex(player);
        int slot = game.slotOf(index, game.resourceIndex(resource));
        if (slot >= 0) {
            counts[index][slot] = packets;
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
        if (lattice.problem() instanceof ReducedOligopoly oligopoly) {
            List<Firm.Plant> plants = oligopoly.firms().get(index).plants();
            for (int p = 0; p < plants.size(); p++) {
                if (plants.get(p).id().equals(plant)) {
                    counts[index][oligopoly.marketCount(index) + p] = packets;
                    withPlantOutputs.set(index);
                    return this;
                }
            }
        }
        throw new InvalidGameException(
                lattice.game().role().name(firm) + " has no plant " + Numbers.quote(plant) + ".");
    }

    @Override
    public Profile build() {
        BigInteger[][] rows = Arrays.stream(counts).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        if (lattice.problem() instanceof ReducedOligopoly oligopoly) {
            for (int i = 0; i < rows.length; i++) {
                int markets = oligopoly.marketCount(i);
                BigInteger unmade = Numbers.sum(Arrays.copyOf(rows[i], markets));
                for (int slot = markets; slot < rows[i].length; slot++) {
                    BigInteger capacity = lattice.strategies(i).cap(slot);
                    boolean last = slot == rows[i].length - 1;
                    BigInteger output = withPlantOutputs.get(i) ? rows[i][slot] : last ? unmade : unmade.min(capacity);
                    rows[i][slot] = capacity.subtract(output);
                    unmade = unmade.subtract(output);
                }
            }
        }
        return new Packets(lattice, rows);
    }
}
