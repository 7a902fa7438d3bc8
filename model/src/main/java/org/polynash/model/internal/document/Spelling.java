package org.polynash.model.internal.document;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.polynash.model.internal.number.Numbers;

/** Suggests the word that a user may have meant. */
public final class Spelling {
    private static final int MAX_LISTED = 12;
    private static final int MAX_COMPARED = 60;

    private Spelling() {}

    /** A sentence, with a space before it, that names the nearest known word and, if that is far off, the others. */
    public static String hint(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "";
        }
        String nearest = Collections.min(known, Comparator.comparingInt(candidate -> distance(word, candidate)));
        if (distance(word, nearest) <= Math.max(1, nearest.length() / 3)) {
            return " Maybe you meant " + Numbers.quote(nearest) + ".";
        }
        String others =
                known.size() > 1 && known.size() <= MAX_LISTED ? "; the choices are " + String.join(", ", known) : "";
        return " The nearest is " + Numbers.quote(nearest) + others + ".";
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours between two words, whatever the case. */
    private static int distance(String left, String right) {
        char[] a = letters(left);
        char[] b = letters(right);
        int[][] edits = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length][b.length];
    }

    private static char[] letters(String word) {
        return word.substring(0, Math.min(word.length(), MAX_COMPARED))
                .toLowerCase(Locale.ROOT)
                .toCharArray();
    }
}
