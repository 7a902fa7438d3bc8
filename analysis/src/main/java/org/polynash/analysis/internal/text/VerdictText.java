package org.polynash.analysis.internal.text;

import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.report.VerdictWords;
import org.polynash.model.Result;

/** What a result proves, or what speaks against it, in a few lines. */
public final class VerdictText {
    private VerdictText() {}

    /** The verdict in one line. */
    public static String headline(Result result) {
        VerdictWords words = new VerdictWords(result);
        return Figures.printable(words.claim() + ": " + words.evidence());
    }

    /** The verdict, the game and the packets, a line each. */
    public static String of(Result result) {
        VerdictWords words = new VerdictWords(result);
        String name = result.profile()
                .problem()
                .name()
                .map(text -> text.strip() + ": ")
                .orElse("");
        return headline(result) + "\n" + Figures.printable(name) + words.size() + ".\n" + words.packets() + "\n"
                + words.conduct().map(line -> line + "\n").orElse("");
    }
}
