package org.polynash.analysis.internal.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;

/**
 * One option of an importer or a study: its declaration, and the values that it was given. Java calls {@link #set} and
 * text goes through {@link #parse}, so both meet the same check. A value that is refused is an
 * {@link InvalidGameException}.
 */
public final class Option<T> {
    private final String label;
    private final Function<String, T> parser;
    private final List<T> values = new ArrayList<>();
    private String help = "";
    private UnaryOperator<T> check = value -> value;
    private Consumer<T> listener = value -> {};
    private @Nullable T defaultValue;
    private boolean repeatable;
    private boolean required;

    Option(String label, Function<String, T> parser) {
        this.label = label;
        this.parser = parser;
    }

    public Option<T> help(String sentence) {
        help = sentence;
        return this;
    }

    /** Passes each value through a function that refuses it, or returns the form to keep. */
    public Option<T> check(UnaryOperator<T> function) {
        check = function;
        return this;
    }

    /** Also hands each accepted value to a consumer. */
    public Option<T> onSet(Consumer<T> consumer) {
        listener = consumer;
        return this;
    }

    public Option<T> byDefault(T value) {
        defaultValue = value;
        return this;
    }

    /** Keeps every value, where otherwise a later one replaces the earlier. */
    public Option<T> repeatable() {
        repeatable = true;
        return this;
    }

    public Option<T> required() {
        required = true;
        return this;
    }

    public void set(T value) {
        T accepted = check.apply(value);
        listener.accept(accepted);
        if (!repeatable) {
            values.clear();
        }
        values.add(accepted);
    }

    public void parse(String text) {
        set(parser.apply(text));
    }

    /** The value of an option that has a default, is required, or {@linkplain #isGiven is given}. */
    public T get() {
        return Objects.requireNonNull(orNull());
    }

    public @Nullable T orNull() {
        return isGiven() ? values.get(0) : defaultValue;
    }

    /** The values that were given, in their order. */
    public List<T> all() {
        return Collections.unmodifiableList(values);
    }

    public boolean isGiven() {
        return !values.isEmpty();
    }

    /** What stands for the value in help, such as {@code COL}. It is empty for a switch, whose text is true or false. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    public boolean isRequired() {
        return required;
    }
}
