package org.polynash.benchmarks;

import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.plugin.Polynash;

/**
 * A process that times the facade in turn with the hand-written loop. It prints what {@link PolynashRun} does, and then
 * the seconds under the packet rule auto, the loop's seconds and the loop's regret bound.
 */
final class LoopRun {
    private static final double EPSILON = 1e-6;

    private LoopRun() {}

    /** Takes a charging game's name and size, and the seconds to spend on timed runs. */
    public static void main(String[] arguments) {
        Problem problem = Size.parse(arguments).make();
        QuadraticProgram program = new QuadraticProgram(problem);
        PolynashRun.Solve paper = new PolynashRun.Solve(Polynash.defaults(), problem);
        Runnable[] works = {
            paper,
            new PolynashRun.Solve(Polynash.defaults().withPacketRule(PacketRule.auto(EPSILON)), problem),
            () -> BestResponseLoop.solve(program, EPSILON)
        };
        Stopwatch.medians(1.5 * PolynashRun.WARM_UP_SECONDS, works);
        double[] seconds = Stopwatch.medians(Double.parseDouble(arguments[3]), works);
        Stopwatch.report(
                seconds[0],
                (double) IndexedGame.of(problem).pairs(),
                paper.regret(),
                seconds[1],
                seconds[2],
                program.regret(BestResponseLoop.solve(program, EPSILON)));
    }
}
