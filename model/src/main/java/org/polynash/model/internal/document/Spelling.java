package org.polynash.model.internal.document;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.polynash.model.internal.number.Numbers;

/** Suggests the word that a user may have meant. */
public final class Spelling {
    private static final int MAX_LISTED = 12;
    private static final int MAX_COMPARED = 60;
    private static final int MIN_PART = 3;

    private Spelling() {}

    /** A sentence, with a space before it, that names the nearest known word and, if that is far off, the others. */
    public static String hint(String word, Collection<String> known) {
        String guess = guess(word, known);
        if (!guess.isEmpty() || known.isEmpty()) {
            return guess;
        }
        String others =
                known.size() > 1 && known.size() <= MAX_LISTED ? "; the choices are " + String.join(", ", known) : "";
        return " The nearest is " + Numbers.quote(nearest(word, known)) + others + ".";
    }

    /** Such a sentence only if the word is a slip for a known one, or the start or end of one; otherwise nothing. */
    public static String guess(String word, Collection<String> known) {
        if (known.isEmpty()) {
            return "";
        }
        String typed = letters(word);
        String nearest = nearest(word, known);
        Optional<String> meant = distance(word, nearest)
                                <= Math.min(typed.length(), letters(nearest).length() + 1) / 3
                        || (distance(word, nearest) == 1 && !word.startsWith("-"))
                ? Optional.of(nearest)
                : known.stream()
                        .filter(candidate -> overlap(typed, letters(candidate)))
                        .min(Comparator.comparingInt(String::length));
        return meant.map(found -> " Maybe you meant " + Numbers.quote(found) + ".")
                .orElse("");
    }

    private static boolean overlap(String typed, String known) {
        return (typed.length() >= MIN_PART && (known.startsWith(typed) || known.endsWith(typed)))
                || (known.length() > MIN_PART && typed.startsWith(known));
    }

    private static String nearest(String word, Collection<String> known) {
        return Collections.min(known, Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours between two words, whatever the case. */
    private static int distance(String left, String right) {
        char[] a = letters(left).toCharArray();
        char[] b = letters(right).toCharArray();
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

    /** The dashes of an option say nothing of its likeness to another. */
    private static String letters(String word) {
        int start = word.startsWith("--") ? 2 : word.startsWith("-") ? 1 : 0;
        return word.substring(start, Math.min(word.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
