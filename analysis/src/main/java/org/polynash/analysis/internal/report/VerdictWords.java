package org.polynash.analysis.internal.report;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** What a result proves, or what speaks against it, in the words that text and reports share. */
public final class VerdictWords {
    private static final int LONGEST_FRACTION = 14;

    private final Result result;
    private final Verdict verdict;
    private final IndexedGame game;
    private final boolean given;

    public VerdictWords(Result result) {
        this.result = result;
        verdict = result.verdict();
        game = IndexedGame.of(result.profile().problem());
        given = result.packetRule().kind() == PacketRule.Kind.GIVEN;
    }

    /** The verdict in a few words. */
    public String claim() {
        if (result.isEquilibrium()) {
            return given ? "Equilibrium of whole packets" : "Equilibrium";
        }
        return "Not an equilibrium"
                + switch (result.run().stop()) {
                    case FINISHED -> "";
                    case TIME_LIMIT -> " (stopped by the time limit)";
                    case STEP_LIMIT -> " (stopped by the step limit)";
                    case INTERRUPTED -> " (interrupted)";
                };
    }

    /** The figures behind the claim. Regret comes first, since the gain of one tiny packet sounds converged. */
    public String evidence() {
        String bound = Figures.bound(verdict.maxRegret());
        String epsilon = " (epsilon " + Figures.of(result.packetRule().epsilon()) + ").";
        if (!result.isEquilibrium()) {
            return "the regret bound is " + bound + (given ? "." : epsilon)
                    + verdict.deviation().map(this::deviation).orElse(" No move of one packet gains.");
        }
        return given
                ? "no " + actor() + " gains by moving any. With finer splits one could gain at most " + bound + "."
                : "no " + actor() + " can gain more than " + bound + " by any change" + epsilon;
    }

    private String actor() {
        boolean pinned =
                game.players().stream().anyMatch(player -> player.pinnedLoads().isPresent());
        return (pinned ? "free " : "") + game.role().actor;
    }

    private String deviation(Verdict.Deviation move) {
        return " " + Figures.capitalised(game.role().name(move.player())) + " gains " + Figures.of(move.gain())
                + " by moving a packet from " + Numbers.quote(move.from()) + " to " + Numbers.quote(move.to()) + ".";
    }

    /** Such as {@code 3 firms in 2 markets}. */
    public String size() {
        return Figures.count(game.playerCount(), game.role().actor)
                + (game.role() == Role.FIRM ? " in " : " on ")
                + Figures.count(game.slack().resourceCount(), game.role().site);
    }

    public String packets() {
        BigFraction size = result.profile().packetSize();
        String exact = Numbers.text(size);
        return "Checked in exact arithmetic at packet size "
                + (exact.length() <= LONGEST_FRACTION ? exact : "about " + Figures.of(size)) + ".";
    }
}
