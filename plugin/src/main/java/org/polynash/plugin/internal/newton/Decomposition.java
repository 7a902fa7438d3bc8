package org.polynash.plugin.internal.newton;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.polynash.model.internal.game.Strategies;
import org.polynash.model.internal.lattice.Lattice;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.polymatroid.Separation;
import org.polynash.model.internal.polymatroid.TightestSet;
import org.polynash.plugin.internal.number.Scale;

/**
 * One player's reply over a polymatroid, by Fujishige's and Groenevelt's decomposition algorithm: solve with caps and
 * minimums alone; if that breaks the rank, a most violated set is tight at the optimum, so solve inside and outside it.
 *
 * <p>That leaves a chain of tight sets, whose differences are the blocks, with rising levels. The next reply starts from
 * this chain, and merges neighbours whose levels have crossed. So a reply near the last one asks the polymatroid once a
 * block. The sets come from the exact polymatroid, on a lattice much finer than a packet.
 */
final class Decomposition {
    private static final int FINER_BITS = 16;
    private static final int MAX_ROUNDS = 8;

    private final LocalGame game;
    private final int player;
    private final int first;
    private final Strategies fine;
    private final Separation separation;
    private final boolean hasMinimums;

    /** The slots, block by block. */
    private final int[] order;

    // For each slot: its count on the fine lattice, that count at the origin, and the level that its residual is
    // from. Blocks can tie to the last bit of one double, so that level takes two.
    private final BigInteger[] point;
    private final BigInteger[] origin;
    private final double[] tier;
    private final double[] tierTail;

    private List<Block> chain = new ArrayList<>();
    private Scale scale;

    /** The slots of {@link #order} from one index up to another, which hold so many packets. */
    private final class Block {
        final int from;
        final int to;
        final BigInteger packets;
        final double sum;
        double level;
        boolean feasible;

        Block(int from, int to, BigInteger packets, double level) {
            this.from = from;
            this.to = to;
            this.packets = packets;
            this.level = level;
            sum = scale.amount(packets.subtract(sumOf(origin, from, to)));
        }

        Block spread(LinearReply reply) {
            level = reply.spread(order, from, to, sum, level);
            feasible = false;
            return this;
        }

        boolean isAbove(Block next) {
            return tier(order[from], order[next.from]) + (level - next.level) > 1e-14 * Math.abs(level);
        }
    }

    Decomposition(LocalGame game, int player, Scale coarse) {
        this.game = game;
        this.player = player;
        first = game.layout.firstPair[player];
        Lattice lattice = game.layout.lattice;
        fine = Strategies.of(lattice.game(), player, lattice.packetSize().divide(ONE.shiftLeft(FINER_BITS)));
        separation = Objects.requireNonNull(fine.polymatroid()).separation(fine.size());
        hasMinimums = Arrays.stream(fine.minimums()).anyMatch(least -> least.signum() > 0);
        scale = coarse.finer(FINER_BITS);
        order = Arrays.copyOf(game.layout.slotsInOrder, fine.size());
        origin = new BigInteger[order.length];
        Arrays.fill(origin, ZERO);
        point = origin.clone();
        tier = new double[order.length];
        tierTail = new double[order.length];
        chain.add(new Block(0, order.length, fine.demand(), 0));
    }

    /** Keeps the chain, and measures from a new origin. */
    void moveTo(BigInteger[] row, Scale coarse) {
        scale = coarse.finer(FINER_BITS);
        Arrays.setAll(origin, slot -> row[slot].shiftLeft(FINER_BITS));
        chain.replaceAll(block -> new Block(block.from, block.to, block.packets, 0));
    }

    /** Notes the level that the residuals of a block are measured from. Levels too far apart to hold just rise. */
    void setTier(int from, int to, Ratio level) {
        double head = scale.measure(level);
        boolean huge = Math.abs(head) == Scale.HUGE;
        double tail = huge ? 0 : scale.measure(level.minus(scale.exact(head)));
        for (int j = from; j < to; j++) {
            tier[order[j]] = huge ? Scale.HUGE * from : head;
            tierTail[order[j]] = tail;
        }
    }

    /** By how much the level that one slot's residual is measured from exceeds another's. */
    double tier(int slot, int other) {
        return tier[slot] - tier[other] + (tierTail[slot] - tierTail[other]);
    }

    void forEachBlock(LocalGame.BlockVisitor visitor) {
        for (Block block : chain) {
            visitor.visit(player, order, block.from, block.to);
        }
    }

    void solve(LinearReply reply) {
        for (Block block : chain) {
            block.spread(reply);
        }
        boolean changed = true;
        for (int round = 0; changed && round < MAX_ROUNDS; round++) {
            mergeCrossed(reply);
            changed = splitInfeasible(reply);
        }
    }

    /** Pools adjacent violators, which gives the best reply that keeps the ranks of the chain. */
    private void mergeCrossed(LinearReply reply) {
        List<Block> rising = new ArrayList<>(chain.size());
        for (Block next : chain) {
            Block block = next;
            while (!rising.isEmpty() && rising.get(rising.size() - 1).isAbove(block)) {
                Block inner = rising.remove(rising.size() - 1);
                block = new Block(inner.from, block.to, inner.packets.add(block.packets), inner.level).spread(reply);
            }
            rising.add(block);
        }
        chain = rising;
    }

    /** Says whether any block was split. The blocks after the one at hand always fit on top of it. */
    private boolean splitInfeasible(LinearReply reply) {
        Deque<Block> pending = new ArrayDeque<>(chain);
        List<Block> feasible = new ArrayList<>(chain.size());
        while (!pending.isEmpty()) {
            game.checkCancelled();
            Block block = pending.pop();
            TightestSet violated = block.feasible || !place(block, reply.wanted) ? null : shortfall(block);
            int middle = violated == null || violated.packets().signum() == 0 ? block.to : partition(block, violated);
            if (violated == null || middle == block.from || middle == block.to) {
                block.feasible = true;
                feasible.add(block);
            } else {
                BigInteger rank = sumOf(point, block.from, middle).add(violated.packets());
                pending.push(new Block(middle, block.to, block.packets.subtract(rank), block.level).spread(reply));
                pending.push(new Block(block.from, middle, rank, block.level).spread(reply));
            }
        }
        boolean split = feasible.size() > chain.size();
        chain = feasible;
        return split;
    }

    /** Minimums of later slots can make a set tight below its rank, and then the block is no minor. */
    private TightestSet shortfall(Block block) {
        return hasMinimums ? separation.shortfall() : separation.shortfall(order, block.from, block.to);
    }

    /** Rounds a block's changes to counts that add up exactly, and says whether they could break a rank. */
    private boolean place(Block block, double[] wanted) {
        BigInteger[] counts = new BigInteger[block.to - block.from];
        BigInteger missing = block.packets;
        for (int j = 0; j < counts.length; j++) {
            int slot = order[block.from + j];
            counts[j] = Origin.count(game, first + slot, wanted[slot], fine, slot, origin[slot], scale);
            missing = missing.subtract(counts[j]);
        }
        // What rounding leaves over goes to slots between their bounds, if it can.
        for (int j = 0; j < 2 * counts.length && missing.signum() != 0; j++) {
            int at = j % counts.length;
            int slot = order[block.from + at];
            if (j > at || (wanted[slot] > game.low[first + slot] && wanted[slot] < game.high[first + slot])) {
                BigInteger count = Origin.within(fine, slot, counts[at].add(missing));
                missing = missing.subtract(count.subtract(counts[at]));
                counts[at] = count;
            }
        }
        for (int j = 0; j < counts.length; j++) {
            int slot = order[block.from + j];
            if (!counts[j].equals(point[slot])) {
                point[slot] = counts[j];
                separation.set(slot, counts[j]);
            }
        }
        return counts.length > 1;
    }

    /** Puts the slots of a block that lie in a set first, and returns where the others begin. */
    private int partition(Block block, TightestSet set) {
        int middle = block.from;
        for (int j = block.from; j < block.to; j++) {
            int slot = order[j];
            if (set.tight().get(slot)) {
                order[j] = order[middle];
                order[middle++] = slot;
            }
        }
        return middle;
    }

    private BigInteger sumOf(BigInteger[] counts, int from, int to) {
        BigInteger sum = ZERO;
        for (int j = from; j < to; j++) {
            sum = sum.add(counts[order[j]]);
        }
        return sum;
    }
}
