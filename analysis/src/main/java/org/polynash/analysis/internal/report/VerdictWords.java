package org.polynash.analysis.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.PacketRule;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.number.Rounding;

/** What a result proves, or what speaks against it, in the words that text and reports share. */
public final class VerdictWords {
    private static final int LONGEST_FRACTION = 14;

    private final Result result;
    private final Verdict verdict;
    private final IndexedGame game;
    private final boolean given;
    private final boolean exact;
    private final boolean limited;
    private final String withTolls;

    public VerdictWords(Result result) {
        this.result = result;
        verdict = result.verdict();
        game = IndexedGame.of(result.profile().problem());
        given = result.packetRule().kind() == PacketRule.Kind.GIVEN;
        exact = result.packetRule().kind() == PacketRule.Kind.EXACT;
        limited = !game.sharedLimits().isEmpty();
        withTolls = Packets.of(result.profile()).tolls().isZero() ? "" : ", tolls included";
    }

    /** The verdict in one line. */
    public String headline() {
        return Figures.printable(claim() + ": " + evidence());
    }

    /** The verdict, the game and the packets, a line each. */
    public String text() {
        String name = result.profile()
                .problem()
                .name()
                .map(text -> text.strip() + ": ")
                .orElse("");
        return headline() + "\n" + Figures.printable(name) + size() + ".\n" + packets() + "\n"
                + conduct().map(line -> line + "\n").orElse("");
    }

    /** The verdict in a few words. */
    String claim() {
        if (result.isEquilibrium()) {
            return given ? "Equilibrium of whole packets" : exact ? "Exact equilibrium" : "Equilibrium";
        }
        return "Not an equilibrium"
                + switch (result.run().stop()) {
                    case FINISHED -> "";
                    case TIME_LIMIT -> " (stopped by the time limit)";
                    case STEP_LIMIT -> " (stopped by the step limit)";
                    case INTERRUPTED -> " (interrupted)";
                };
    }

    /** The figures behind the claim, to follow a colon. */
    String evidence() {
        return result.isEquilibrium() ? proof() : objection();
    }

    private String proof() {
        String change = " by any change" + (limited ? " that keeps the limits" : "");
        if (exact) {
            return "no " + actor() + " can gain anything" + change + ".";
        }
        if (given) {
            return "no " + actor() + " gains by moving any" + withTolls + ". " + (limited ? "The limits hold. " : "")
                    + "With finer splits one could gain at most " + Figures.bound(verdict.gainBound()) + "."
                    + achieved();
        }
        return "no " + actor() + " can gain more than " + Figures.bound(verdict.gainBound()) + change + target() + "."
                + (limited ? " The limits hold." : "")
                + (verdict.isIntegralEquilibrium()
                        ? ""
                        : " This rests on the regret bound alone; the packets are not an integral equilibrium.");
    }

    /** Regret comes before the move of one packet, since the gain of a tiny one sounds converged. */
    private String objection() {
        String regret = "the regret bound is " + Figures.bound(verdict.maxRegret())
                + (verdict.slackValue().signum() > 0
                        ? " and the slack value " + Figures.bound(verdict.slackValue())
                        : "")
                + target() + "." + achieved();
        if (verdict.brokenLimit().isPresent()) {
            return verdict.brokenLimit().get() + ResultUnits.remark(game) + " " + Figures.capitalised(regret);
        }
        Ratio epsilon = Ratio.of(result.packetRule().epsilon());
        boolean littleToGain =
                verdict.isIntegralEquilibrium() || Ratio.of(verdict.gainBound()).compareTo(epsilon) <= 0;
        Optional<String> bounded = Violation.nearOutputBound(Packets.of(result.profile()));
        if (littleToGain && bounded.isPresent()) {
            return bounded.get() + " " + Figures.capitalised(regret);
        }
        boolean close =
                !given && !exact && verdict.isEquilibrium(result.packetRule().epsilon());
        String unmet = verdict.isIntegralEquilibrium()
                ? " That is within epsilon, but the plain bound, which the rule asks for, is not."
                : " That is within epsilon, but the rule also asks for an equilibrium of whole packets.";
        return regret
                + (limited ? " The limits hold." : "")
                + (close ? unmet : "")
                + verdict.idleToll()
                        .map(toll -> " " + Figures.capitalised(toll))
                        .orElse("")
                + verdict.deviation().map(this::deviation).orElse(" No move of one packet gains.");
    }

    private String target() {
        return given
                ? ""
                : exact
                        ? " (an exact equilibrium has 0)"
                        : " (epsilon " + Figures.of(result.packetRule().epsilon()) + ")";
    }

    /** The lower end of the bracket, where a search has found more than the move of one packet. */
    private String achieved() {
        Ratio onePacket = verdict.deviation().map(move -> Ratio.of(move.gain())).orElse(Ratio.ZERO);
        return Ratio.of(verdict.achievedGain()).compareTo(onePacket) <= 0
                ? ""
                : " A gain of " + Figures.lowerBound(verdict.achievedGain()) + " is achieved" + withTolls + ".";
    }

    private String actor() {
        boolean pinned =
                game.players().stream().anyMatch(player -> player.pinnedLoads().isPresent());
        return (pinned ? "free " : "") + game.role().actor + (game.owners().isTrivial() ? "" : " or owner");
    }

    private String deviation(Verdict.Deviation move) {
        int player = game.playerIndex(move.player());
        int owner = game.owners().of(player);
        String who = game.owners().size(owner) > 1
                ? "owner " + Numbers.quote(game.owners().id(owner).orElseThrow())
                : game.role().name(move.player());
        return " " + Figures.capitalised(who) + " gains " + Figures.of(move.gain())
                + (withTolls.isEmpty() ? "" : withTolls + ",") + " by "
                + game.slack().action(move, Numbers::quote) + ".";
    }

    /** What a gain means where conduct is below 1; otherwise nothing. */
    Optional<String> conduct() {
        List<Ratio> below = IntStream.range(0, game.playerCount())
                .mapToObj(game::conduct)
                .filter(conduct -> conduct.compareTo(Ratio.ONE) < 0)
                .toList();
        if (below.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                (below.stream().allMatch(conduct -> conduct.signum() == 0) ? "Price takers: " : "Conduct below 1: ")
                        + Figures.count(below.size()) + " of " + Figures.count(game.playerCount(), game.role().actor)
                        + ". Their gains are those that they expect, not counting their full effect on prices.");
    }

    /** Such as {@code 3 firms in 2 markets}. */
    String size() {
        return Figures.count(game.playerCount(), game.role().actor)
                + (game.role() == Role.FIRM ? " in " : " on ")
                + Figures.count(game.slack().resourceCount(), game.role().site);
    }

    String packets() {
        BigFraction size = result.profile().packetSize();
        String fraction = Numbers.fraction(size);
        boolean decimal = Ratio.of(Rounding.NEAREST.toDigits(size, 6)).equals(Ratio.of(size));
        return "Checked in exact arithmetic at packet size "
                + (decimal
                        ? Figures.of(size)
                        : fraction.length() <= LONGEST_FRACTION ? fraction : "about " + Figures.of(size))
                + ".";
    }
}
