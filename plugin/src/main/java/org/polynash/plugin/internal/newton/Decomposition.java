package org.polynash.plugin.internal.newton;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.polymatroid.TightestSet;

/**
 * One player's reply over a polymatroid, by Fujishige's and Groenevelt's decomposition algorithm. Solve with caps and
 * minimums alone; if that breaks the rank, a most violated set is tight at the optimum, so solve inside it and then
 * outside it. The sets come from the exact polymatroid, on a lattice much finer than a packet.
 */
final class Decomposition {
    private static final int FINER_BITS = 30;

    private final LocalGame game;
    private final int player;
    private final Strategies fine;
    private final double finePacket;
    private final WaterFilling part;
    private final int[] blocks;

    /** The loads on the fine lattice: final inside the sets that are solved, and at the minimum in those to come. */
    private BigInteger[] point;

    private BigInteger[] origin;

    Decomposition(LocalGame game, int player) {
        this.game = game;
        this.player = player;
        Lattice lattice = game.layout.lattice;
        fine = Strategies.of(lattice.game(), player, lattice.packetSize().divide(ONE.shiftLeft(FINER_BITS)));
        finePacket = Math.scalb(game.layout.packet, -FINER_BITS);
        part = new WaterFilling(fine.size());
        blocks = new int[fine.size()];
        point = fine.minimums();
        origin = point;
    }

    /** For each slot, a slot of its block that lies at the block's level. */
    int[] blocks() {
        return blocks;
    }

    /** Answers the problem posed in {@code whole}, whose intercepts are the game's residuals plus {@code shift}. */
    void solve(WaterFilling whole, double[] shift) {
        origin = Arrays.stream(game.row(player))
                .map(count -> count.shiftLeft(FINER_BITS))
                .toArray(BigInteger[]::new);
        point = fine.minimums();
        if (point.length > 0) {
            solve(whole, shift, IntStream.range(0, point.length).toArray(), fine.demand());
        }
    }

    private void solve(WaterFilling whole, double[] shift, int[] slots, BigInteger packets) {
        relax(whole, shift, slots, packets);
        TightestSet violated = slots.length == 1 ? null : fine.excess(point).orElse(null);
        if (violated == null) {
            return;
        }
        int[] inside = Arrays.stream(slots).filter(violated.tight()::get).toArray();
        if (inside.length == 0 || inside.length == slots.length) {
            return;
        }
        int[] outside =
                Arrays.stream(slots).filter(slot -> !violated.tight().get(slot)).toArray();
        BigInteger rank = violated.packets();
        for (int slot : inside) {
            rank = rank.add(point[slot]);
        }
        for (int slot : outside) {
            point[slot] = fine.minimum(slot);
        }
        solve(whole, shift, inside, rank);
        solve(whole, shift, outside, packets.subtract(rank));
    }

    /** Spreads some packets over some slots as one block. */
    private void relax(WaterFilling whole, double[] shift, int[] slots, BigInteger packets) {
        BigInteger extra = packets;
        for (int j = 0; j < slots.length; j++) {
            extra = extra.subtract(origin[slots[j]]);
            part.intercept[j] = whole.intercept[slots[j]];
            part.slope[j] = whole.slope[slots[j]];
            part.low[j] = whole.low[slots[j]];
            part.high[j] = whole.high[slots[j]];
        }
        double sum = extra.doubleValue() * finePacket;
        int pivot = slots[nearest(slots.length, part.solve(slots.length, sum, part.intercept[0]))];
        if (game.isShifted()) {
            // This block's level may be far from the player's highest, and has to be subtracted exactly too.
            for (int j = 0; j < slots.length; j++) {
                part.intercept[j] = game.residual(player, slots[j], pivot) + shift[slots[j]];
            }
            part.solve(slots.length, sum, 0);
        }
        for (int j = 0; j < slots.length; j++) {
            int slot = slots[j];
            double amount = part.amount[j];
            whole.amount[slot] = amount;
            whole.share[slot] = part.share[j];
            blocks[slot] = pivot;
            point[slot] = Rounding.moved(
                    fine, slot, origin[slot], amount / finePacket, amount <= part.low[j], amount >= part.high[j]);
        }
    }

    /** The entry whose marginal cost is nearest to the level. */
    private int nearest(int size, double level) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < size; j++) {
            double distance = Math.abs(part.intercept[j] + part.slope[j] * part.amount[j] - level);
            if (distance < least) {
                nearest = j;
                least = distance;
            }
        }
        return nearest;
    }
}
