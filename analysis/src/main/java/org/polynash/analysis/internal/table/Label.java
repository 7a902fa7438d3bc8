package org.polynash.analysis.internal.table;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a header, a cell or a column of units says about a number, as in {@code kWh}, {@code EUR/MWh} or {@code ct}.
 *
 * @param unit a unit of power or energy in small letters; for a price, the one that it is for
 * @param money a currency, by its code where its sign is no other's
 * @param hundredths whether the number counts cents, pence or the like
 */
public record Label(@Nullable String unit, @Nullable String money, boolean hundredths) {
    public static final Label NONE = new Label(null, null, false);

    /** A unit in words, or in Cyrillic letters. */
    private static final Pattern SPELLED =
            Pattern.compile("(?<!\\p{L})(?:(?:(kilo|\u043A)|(mega|\u043C)|(giga)) ?)?(?:watts?|\u0432\u0442)"
                    + "(?:[- \u00B7]?(h|hours?|hrs?|stunden?|heures?|uur|timer|timmar|\u0447))?(?!\\p{L})");

    private static final String MONEY =
            "\\p{Sc}|eur(?:os?)?|usd|gbp|nok|sek|dkk|chf|pln|czk|huf|aud|cad|nzd|jpy|inr|cny|kr";
    private static final String CENTS =
            "\u00A2|(?:euro?|\u20AC|us)?[- ]?c(?:ts?|ents?|ent?imes?|nt)?|snt|p|pence|[\u00F8\u00F6o]re|rp|rappen";
    private static final Pattern WHOLE = Pattern.compile(
            "(?iu)(?:(" + CENTS + ")|(" + MONEY + "))?\\.? ?(?:/|per )? ?(?:([kmg]? ?w)[ \u00B7]?(h)?(/h)?)?");
    private static final Pattern CENTS_IN_NAME =
            Pattern.compile("(?:^| )(?:(?:" + CENTS + ")(?: per)? [km]wh|ct|cents?|pence|[\u00F8\u00F6]re)(?: |$)");
    private static final Pattern MONEY_IN_NAME =
            Pattern.compile("(?i)(?!\u00A2)\\p{Sc}|(?<!\\p{L})(?:" + MONEY + ")(?!\\p{L})");
    private static final String OTHER_MONEY = "z\u0142|k\u010D|ft|lei|rs|fr|dollars?|pounds?|mu|money|currency";
    private static final String PRICE_WORDS = "price|cost|rate|fee|pris|prix|vat|tax|net|o&m|vom|mc|lmp|fuel|var|fix";

    /** All that stands between a bracket and a slash, or else a short word before the slash. */
    private static final Pattern MONEY_PER =
            Pattern.compile("(?i)[(\\[]([^()\\[\\]/,;]*)/|(?<![\\p{L}&])([\\p{L}\\p{Sc}]{1,3}) ?/ ?[kmg]wh");

    private static final Pattern PER_HOUR = Pattern.compile("(?i)wh ?(?:/|per) ?h(?:our|r)?(?!\\p{L})");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}]+");

    /** A unit as words of its own, even in "k Wh"; then joined to a word, where the m of "SumWh" is no prefix. */
    private static final List<Pattern> UNITS = Stream.of(
                    "(?i)(?<!\\p{L})(?:[kmg] ?)?w(?: ?h)?(?!\\p{L})",
                    "(?i:kwh)|[MG]W[hH]|[mg]wh|Wh$|(?i:^[km]w|[km]w$)")
            .map(Pattern::compile)
            .toList();

    /** The label that a text is, with nothing else in it. */
    static Optional<Label> of(String plain) {
        String symbols = abbreviated(plain.toLowerCase(Locale.ROOT).replaceAll("^[(\\[]|[).\\]]$", ""));
        Matcher label = WHOLE.matcher(symbols);
        if (!label.matches()) {
            return Optional.empty();
        }
        String unit = label.group(3) == null
                ? null
                : label.group(3).replace(" ", "") + (label.group(4) != null && label.group(5) == null ? "h" : "");
        String money = label.group(2) == null ? null : currency(label.group(2));
        return Optional.of(new Label(unit, money, label.group(1) != null)).filter(found -> !found.equals(NONE));
    }

    /** What a column's name says among its other words. */
    static Label in(String header) {
        String plain = Cells.plain(header);
        String words = NOT_A_LETTER.matcher(plain).replaceAll(" ").strip();
        String unit = Stream.of(words, abbreviated(Cells.words(plain)))
                .flatMap(name ->
                        UNITS.stream().flatMap(pattern -> pattern.matcher(name).results()))
                .findFirst()
                .map(found -> found.group().replace(" ", "").toLowerCase(Locale.ROOT))
                .map(found -> PER_HOUR.matcher(plain).find() ? found.replace("h", "") : found)
                .orElse(null);
        Matcher money = MONEY_IN_NAME.matcher(plain);
        return new Label(
                unit,
                money.find() ? currency(money.group()) : null,
                plain.contains("\u00A2")
                        || CENTS_IN_NAME.matcher(words.toLowerCase(Locale.ROOT)).find());
    }

    /**
     * The word before "/kWh" or the like in a column's name, if it looks like a unit of money but is none that is known. It may be a small
     * coin, or count thousands.
     */
    public static Optional<String> unknownMoney(String header) {
        return MONEY_PER
                .matcher(header)
                .results()
                .map(found -> (found.group(1) != null ? found.group(1) : found.group(2))
                        .strip()
                        .replaceFirst("^(?:in |(?:19|20)\\d\\d ?)", ""))
                .filter(word -> !word.isEmpty()
                        && !word.matches("(?iu)" + CENTS + "|(?:us|au?|ca?|nz|r)?\\p{Sc}|" + MONEY + "|" + OTHER_MONEY
                                + "|" + PRICE_WORDS))
                .filter(word -> Currency.getAvailableCurrencies().stream()
                        .noneMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(word)))
                .findFirst();
    }

    /** A text in small letters, with a symbol for each unit that it spells out. */
    private static String abbreviated(String text) {
        return SPELLED.matcher(text.replaceAll("\\bk ?wu\\b", "kwh"))
                .replaceAll(unit ->
                        (unit.group(1) != null ? "k" : unit.group(2) != null ? "m" : unit.group(3) != null ? "g" : "")
                                + (unit.group(4) == null ? "w" : "wh"));
    }

    private static String currency(String written) {
        return written.toUpperCase(Locale.ROOT)
                .replaceFirst("\u20AC|EUROS?", "EUR")
                .replace("\u00A3", "GBP");
    }

    /** This label, with another's words where it has none. */
    public Label or(Label other) {
        return new Label(
                unit != null ? unit : other.unit,
                money != null ? money : other.money,
                money != null ? hundredths : hundredths || other.hundredths);
    }
}
