package org.polynash.analysis.internal.option;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/**
 * The options of one importer or study. A subclass declares each as a field, by one of the factories here, under the
 * name of its flag without the leading dashes. Help lists them in that order.
 */
public abstract class Options {
    /** Short enough for whatever is computed from a number to fit a game file. */
    private static final int MAX_DIGITS = 20;

    private final Map<String, Option<?>> byName = new LinkedHashMap<>();

    public final Map<String, Option<?>> byName() {
        return Collections.unmodifiableMap(byName);
    }

    public final boolean anyGiven() {
        return byName.values().stream().anyMatch(Option::isGiven);
    }

    protected final <T> Option<T> option(String name, String label, Function<String, T> parser) {
        Option<T> option = new Option<>(label, parser);
        byName.put(name, option);
        return option;
    }

    protected final Option<String> text(String name, String label) {
        return option(name, label, text -> text);
    }

    protected final Option<String> column(String name) {
        return text(name, "COL");
    }

    protected final Option<BigFraction> number(String name, String label) {
        return option(name, label, Options::parseNumber);
    }

    protected final <E extends Enum<E>> Option<E> choice(String name, String label, Class<E> type) {
        return option(name, label, word -> constant(type, word));
    }

    /** A switch, which is off by default. */
    protected final Option<Boolean> toggle(String name) {
        return option(name, "", word -> constant(Switch.class, word) == Switch.TRUE)
                .byDefault(false);
    }

    /** Lists the options of a part here too, each with a prefix before its name. A name that is taken stays so. */
    protected final <P extends Options> P include(String prefix, P part) {
        part.byName().forEach((name, option) -> byName.putIfAbsent(prefix + name, option));
        return part;
    }

    /** Takes options that do not apply off the list, so that no text can set them. */
    protected final void omit(Option<?>... options) {
        byName.values().removeAll(List.of(options));
    }

    protected static BigFraction parseNumber(String text) {
        return Numbers.parse(text, MAX_DIGITS);
    }

    /** The constant that a user's word names, in any letter case. */
    public static <E extends Enum<E>> E constant(Class<E> type, String word) {
        List<E> all = List.of(type.getEnumConstants());
        String names = all.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", "))
                .toLowerCase(Locale.ROOT);
        return all.stream()
                .filter(constant -> constant.name().equalsIgnoreCase(word.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidGameException(Numbers.quote(word) + " is not one of " + names + "."));
    }

    private enum Switch {
        TRUE,
        FALSE
    }
}
