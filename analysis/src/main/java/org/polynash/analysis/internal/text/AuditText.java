package org.polynash.analysis.internal.text;

import java.util.List;
import java.util.Map;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.analysis.internal.report.TextRenderer;
import org.polynash.model.Oligopoly;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.lattice.Violation;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;
import org.polynash.model.internal.number.Rounding;
import org.polynash.reference.internal.Audit;
import org.polynash.reference.internal.Reply;

/** The verdict on a table of loads: what it proves or what speaks against it, a deviation, and the regret bounds. */
public final class AuditText {
    private static final int DIGITS = 6;

    private final Audit audit;
    private final boolean firms;
    private final String actor;
    private final StringBuilder text = new StringBuilder();

    private AuditText(Audit audit) {
        this.audit = audit;
        firms = audit.profile().problem() instanceof Oligopoly;
        actor = firms ? "firm" : "player";
    }

    public static String of(Audit audit) {
        AuditText page = new AuditText(audit);
        page.line(page.headline());
        page.summary();
        audit.deviation().ifPresent(page::deviation);
        List<Map.Entry<String, Ratio>> regrets = List.copyOf(audit.regrets().entrySet());
        return page.text + "\n"
                + TextRenderer.render(DataTable.of(regrets)
                        .text(page.actor, Map.Entry::getKey)
                        .figure("regret bound", regret -> rounded(regret.getValue(), Rounding.UP))
                        .rankedBy("regret bound", regret -> regret.getValue().toDouble()));
    }

    private String headline() {
        String epsilon = "(epsilon " + rounded(audit.epsilon(), Rounding.UP) + ")";
        if (!audit.isFeasible()) {
            Violation largest = audit.violation().orElseThrow();
            return "Not feasible: " + largest.description() + ", by " + rounded(largest.size(), Rounding.UP) + "."
                    + ResultUnits.remark(audit.profile().problem()) + " Maybe raise --tolerance, if that is rounding.";
        }
        if (audit.isEquilibrium()) {
            return "Equilibrium: no " + actor + " can gain more than "
                    + rounded(audit.gainBound(), Rounding.UP) + " by any change "
                    + (audit.profile().lattice().limits().isEmpty() ? "" : "that keeps the shared limits ") + epsilon
                    + ".";
        }
        return audit.deviation()
                .filter(found -> found.gain().compareTo(audit.epsilon()) > 0)
                .map(found -> "Not an equilibrium: " + gains(found) + " " + epsilon + ".")
                .orElse(
                        "Not proven an equilibrium: no deviation was found that gains more than epsilon, but the regret bound is "
                                + rounded(audit.gainBound(), Rounding.UP) + " " + epsilon + ".");
    }

    private void summary() {
        line("Largest regret bound " + rounded(audit.maxRegret(), Rounding.UP) + ".");
        line("Largest infeasibility "
                + audit.violation()
                        .map(largest -> rounded(largest.size(), Rounding.UP))
                        .orElse("0") + " (tolerance "
                + rounded(
                        audit.tolerance()
                                .times(audit.violation().map(Violation::scale).orElse(Ratio.ONE)),
                        Rounding.UP)
                + ")"
                + audit.violation().map(largest -> ": " + largest.description()).orElse("") + ".");
        if (!audit.profile().tolls().isZero()) {
            line("Judged at the tolls of the variational equilibrium; their slack value here is "
                    + rounded(audit.slackValue(), Rounding.UP) + ".");
        }
        if (audit.violation().isPresent()) {
            line("A " + actor + " that breaks a rule of its own is judged from its loads moved back within it.");
        }
    }

    private void deviation(Reply found) {
        line("");
        line("Deviation: " + gains(found) + " by these changes.");
        boolean owned = !audit.profile().lattice().owners().isTrivial();
        text.append(TextRenderer.render(DataTable.of(found.changes())
                .text(
                        firms ? "market or plant" : "resource",
                        change -> (owned ? change.player() + " on " : "")
                                + change.place()
                                + (change.plant() ? " (output)" : ""))
                .figure("from", change -> full(change.before()))
                .figure("to", change -> full(change.after()))
                .rankedBy(
                        "change",
                        change -> change.after().minus(change.before()).abs().toDouble())));
    }

    private String gains(Reply found) {
        IndexedGame game = audit.profile().lattice().game();
        String who = game.owners()
                .id(game.owners().of(found.player()))
                .map(owner -> "owner " + Numbers.quote(owner))
                .orElse(game.role().name(game.players().get(found.player()).id()));
        return who + " gains " + rounded(found.gain(), Rounding.DOWN)
                + (audit.profile().tolls().isZero() ? "" : ", tolls included,");
    }

    private void line(String line) {
        text.append(Figures.printable(line)).append('\n');
    }

    private static String rounded(Ratio value, Rounding direction) {
        return Figures.exact(direction.toDigits(value, DIGITS));
    }

    /** Enough digits to put the deviation back into the table and see its gain. */
    private static String full(Ratio load) {
        return Rounding.NEAREST.toDigits(load, 15).toPlainString();
    }
}
