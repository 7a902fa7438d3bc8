package org.polynash.analysis.internal.text;

import java.math.MathContext;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Game;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** What a result proves, or what speaks against it, in a few lines. */
public final class VerdictText {
    private static final int LONGEST_FRACTION = 14;

    private final Result result;
    private final Verdict verdict;
    private final boolean firms;
    private final boolean given;

    private VerdictText(Result result) {
        this.result = result;
        verdict = result.verdict();
        firms = result.profile().problem() instanceof Oligopoly;
        given = result.packetRule().kind() == PacketRule.Kind.GIVEN;
    }

    /** The verdict in one line. */
    public static String headline(Result result) {
        return new VerdictText(result).headline();
    }

    /** The verdict, the game and the packets, a line each. */
    public static String of(Result result) {
        VerdictText text = new VerdictText(result);
        return Figures.printable(text.headline()) + "\n" + Figures.printable(text.game()) + "\n" + text.packets()
                + "\n";
    }

    private String headline() {
        String regret = Figures.bound(verdict.maxRegret());
        if (result.isEquilibrium()) {
            return given
                    ? "Equilibrium of whole packets: no " + actor()
                            + " gains by moving any. With finer splits one could gain at most " + regret + "."
                    : "Equilibrium: no " + actor() + " can gain more than " + regret + " by any change (epsilon "
                            + epsilon() + ").";
        }
        return "Not an equilibrium" + stop() + ": "
                + verdict.deviation()
                        .map(this::deviation)
                        .orElse("no move of packets gains, but epsilon is " + epsilon() + ".")
                + " The regret bound is " + regret + ".";
    }

    private String actor() {
        boolean pinned = result.profile().problem() instanceof Game game
                && game.players().stream()
                        .anyMatch(player -> player.pinnedLoads().isPresent());
        return firms ? "firm" : pinned ? "free player" : "player";
    }

    private String epsilon() {
        return rounded(result.packetRule().epsilon());
    }

    private String stop() {
        return switch (result.run().stop()) {
            case FINISHED -> "";
            case TIME_LIMIT -> " (stopped by the time limit)";
            case STEP_LIMIT -> " (stopped by the step limit)";
            case INTERRUPTED -> " (interrupted)";
        };
    }

    private String deviation(Verdict.Deviation deviation) {
        return (firms ? "firm " : "player ") + Numbers.quote(deviation.player()) + " gains " + rounded(deviation.gain())
                + " by moving a packet from " + Numbers.quote(deviation.from()) + " to " + Numbers.quote(deviation.to())
                + ".";
    }

    private String game() {
        Problem problem = result.profile().problem();
        String size = firms
                ? Figures.count(result.firms().size(), "firm") + " in "
                        + Figures.count(result.markets().size(), "market")
                : Figures.count(result.players().size(), "player") + " on "
                        + Figures.count(result.resources().size(), "resource");
        return problem.name().map(name -> name.strip() + ": ").orElse("") + size + ".";
    }

    private String packets() {
        BigFraction size = result.profile().packetSize();
        String exact = Numbers.text(size);
        return "Checked in exact arithmetic at packet size "
                + (exact.length() <= LONGEST_FRACTION ? exact : "about " + rounded(size)) + ".";
    }

    private static String rounded(BigFraction value) {
        return Figures.exact(Ratio.of(value).toDecimal(new MathContext(6)));
    }
}
