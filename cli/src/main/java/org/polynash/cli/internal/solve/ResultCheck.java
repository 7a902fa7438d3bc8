package org.polynash.cli.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.ResultUnits;
import org.polynash.analysis.internal.report.VerdictWords;
import org.polynash.analysis.internal.text.StatedFigures;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.polynash.model.Verdict;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.file.ResultReader;
import org.polynash.model.internal.result.Answer;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Judgement;

/** Validates the packets of a result file, and holds them to the rule that the file claims or the user asks for. */
final class ResultCheck {

    private final Console console;
    private final Problem problem;
    private final @Nullable BigFraction epsilon;

    /**
     * Prepares a check.
     *
     * @param epsilon the bound on regret to use whatever the file claims, or null
     */
    ResultCheck(Console console, Problem problem, @Nullable BigFraction epsilon) {
        this.console = console;
        this.problem = problem;
        this.epsilon = epsilon;
    }

    /** Prints the verdict and returns the exit code. */
    int run(Node document) {
        ResultReader reader = new ResultReader(document, problem);
        PacketRule claimed = reader.claimedRule();
        List<InvalidFileException> misplaced = new ArrayList<>();
        Profile profile = reader.profile(misplaced::add);
        if (!misplaced.isEmpty()) {
            return infeasible(misplaced.get(0).reason());
        }
        Verdict verdict = Validator.validate(profile);
        if (verdict.infeasibility().isPresent()) {
            return infeasible(verdict.infeasibility().get());
        }
        PacketRule rule = epsilon == null ? claimed : PacketRule.auto(epsilon);
        Result result = Answer.ofCheck(Judgement.of(verdict).forOutsider(rule), rule);
        console.write(null, out -> out.write(new VerdictWords(result).text()));
        result.warnings().forEach(console::warn);
        StatedFigures.contradiction(document, result).ifPresent(console::warn);
        if (claimed.kind() == PacketRule.Kind.PAPER && !isAsFineAs(claimed, profile)) {
            console.warn(
                    "the result claims the paper's packet size, which its packets do not have. The verdict does not rest on the claim.");
        }
        return result.isEquilibrium() ? ExitCode.OK : ExitCode.NO_EQUILIBRIUM;
    }

    private boolean isAsFineAs(PacketRule rule, Profile profile) {
        try {
            return profile.packetSize().compareTo(rule.packetSize(problem)) <= 0;
        } catch (InvalidGameException withoutPaperSize) {
            return false;
        }
    }

    private int infeasible(String reason) {
        console.write(
                null,
                out -> out.write("Not an equilibrium: the profile is infeasible, since "
                        + Console.printable(reason + ResultUnits.remark(problem)) + "\n"));
        return ExitCode.NO_EQUILIBRIUM;
    }
}
