package org.polynash.analysis.internal.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell taken apart into its digits and the unit or currency around them, as in {@code 7.5 kWh} or {@code -$20}. */
record LabelledNumber(String digits, Label label, boolean percent) {
    private static final int MAX_LENGTH = 100;
    private static final Pattern PARTS = Pattern.compile("([+-]?)([^\\d.,+-]*+)([+-]?[.,]?\\d(?:.*\\d)?)(\\D*+)");

    private static final Pattern ACCOUNTING = Pattern.compile("(\\p{Sc}?) ?(?:\\(([^()+-]++)\\)|([^()+-]++)-)");

    /** A cell with other words than a label's is left whole. */
    static LabelledNumber of(String plain) {
        LabelledNumber whole = new LabelledNumber(plain, Label.NONE, false);
        if (plain.endsWith("%")
                && DecimalMark.isNumber(plain.substring(0, plain.length() - 1).strip())) {
            return new LabelledNumber(plain.substring(0, plain.length() - 1).strip(), Label.NONE, true);
        }
        if (plain.isEmpty()
                || plain.length() > MAX_LENGTH
                || (Character.isDigit(plain.charAt(0)) && Character.isDigit(plain.charAt(plain.length() - 1)))) {
            return whole;
        }
        // Accountants write a negative amount as (5) or 5-.
        Matcher negative = ACCOUNTING.matcher(plain);
        Matcher parts = PARTS.matcher(negative.matches() ? negative.replaceFirst("-$1$2$3") : plain);
        if (!parts.matches()) {
            return whole;
        }
        Optional<Label> before = parts.group(2).isBlank()
                ? Optional.of(Label.NONE)
                : Label.of(parts.group(2).strip()).filter(label -> label.money() != null);
        Optional<Label> after = parts.group(4).isBlank()
                ? Optional.of(Label.NONE)
                : Label.of(parts.group(4).strip());
        return before.isPresent() && after.isPresent()
                ? new LabelledNumber(
                        parts.group(1) + parts.group(3), after.get().or(before.get()), false)
                : whole;
    }
}
