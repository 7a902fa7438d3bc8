package org.polynash.model.internal.document;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.polynash.model.internal.number.Numbers;

/** Suggests the word that a user may have meant. */
public final class Spelling {
    private static final int MAX_LISTED = 12;
    private static final int MAX_COMPARED = 60;
    private static final int MIN_PART = 3;
    private static final DamerauLevenshteinDistance EDITS = new DamerauLevenshteinDistance();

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
        return EDITS.apply(letters(left), letters(right));
    }

    /** The dashes of an option say nothing of its likeness to another. */
    private static String letters(String word) {
        int start = word.startsWith("--") ? 2 : word.startsWith("-") ? 1 : 0;
        return word.substring(start, Math.min(word.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
