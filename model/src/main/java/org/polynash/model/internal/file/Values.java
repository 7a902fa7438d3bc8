package org.polynash.model.internal.file;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Units;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.cost.PolynomialParser;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;

/** The numbers and polynomials of one game file, with its parameters put in. Equal texts share one value. */
final class Values {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*+");
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^{}]*+)}");

    private final Map<String, BigFraction> parameters;
    private final Map<String, BigFraction> numbers = new HashMap<>();
    private final Map<String, Cost> polynomials = new HashMap<>();

    Values(Node root, Map<String, ? extends Number> overrides) {
        parameters = declared(root);
        overrides.forEach((name, value) -> {
            if (!parameters.containsKey(name)) {
                throw new InvalidFileException(
                        root.file(), root.find("parameters").map(Node::line).orElse(0), undeclared(name));
            }
            parameters.put(name, Numbers.exact(value));
        });
    }

    static Map<String, BigFraction> declared(Node root) {
        Map<String, BigFraction> declared = new LinkedHashMap<>();
        for (Node entry : root.find("parameters").map(Node::entries).orElse(List.of())) {
            if (!NAME.matcher(entry.key()).matches()) {
                throw entry.error(Numbers.quote(entry.key())
                        + " cannot name a parameter. Maybe start with a letter, and use letters, digits and _.");
            }
            declared.put(entry.key(), entry.number());
        }
        return declared;
    }

    BigFraction number(Node node) {
        return node.parse(text -> numbers.computeIfAbsent(text, this::evaluate));
    }

    /** The number under a key, or else a default. */
    BigFraction number(Node map, String key, BigFraction fallback) {
        return map.find(key).map(this::number).orElse(fallback);
    }

    /** The units that a game file gives. */
    Units units(Node root) {
        Node units = root.find("units").orElse(null);
        if (units == null) {
            // Charging games of release 0.1.0 give the length of a slot as a parameter.
            BigFraction slot = parameters.get("slotHours");
            return slot == null
                            || Numbers.signum(slot) <= 0
                            || root.find("firms").isPresent()
                    ? Units.NONE
                    : new Units("kWh", "kW", slot, "");
        }
        units.allowKeys("amount", "rate", "slotHours", "money");
        UnaryOperator<String> text =
                key -> units.find(key).map(Node::text).orElse("").strip();
        BigFraction hours = number(units, "slotHours", BigFraction.ONE);
        return Entries.at(units, () -> new Units(text.apply("amount"), text.apply("rate"), hours, text.apply("money")));
    }

    Number[] numbers(Node list) {
        return list.list().stream().map(this::number).toArray(Number[]::new);
    }

    Cost polynomial(Node node) {
        return node.parse(text -> polynomials.computeIfAbsent(text, key -> PolynomialParser.parse(substitute(key))));
    }

    /** Passes on an amount that is either one number for every resource or a map with one for each. */
    void amounts(Node node, Consumer<BigFraction> forAll, BiConsumer<String, BigFraction> forOne) {
        if (node.isMap() || node.isList()) {
            node.entries().forEach(entry -> forOne.accept(entry.key(), number(entry)));
        } else {
            forAll.accept(number(node));
        }
    }

    private BigFraction evaluate(String text) {
        if (!text.contains("${")) {
            return Numbers.parse(text);
        }
        Polynomial value = PolynomialParser.parse(substitute(text));
        if (value.degree() > 0) {
            throw new InvalidGameException(Numbers.quote(text) + " must be a number, but depends on x.");
        }
        return value.coefficient(0);
    }

    /** Each value goes in between brackets, so that {@code 1 - ${a}x^2} holds for a negative or fractional one. */
    private String substitute(String text) {
        if (!text.contains("${")) {
            return text;
        }
        return REFERENCE.matcher(text).replaceAll(match -> {
            String name = match.group(1).strip();
            BigFraction value = parameters.get(name);
            if (value == null) {
                throw new InvalidGameException(undeclared(name));
            }
            if (match.start() > 0 && "0123456789.".indexOf(text.charAt(match.start() - 1)) >= 0) {
                throw new InvalidGameException(
                        Numbers.quote(text) + " joins a digit to a parameter. Maybe put * between them.");
            }
            return "(" + Numbers.fraction(value) + ")";
        });
    }

    private String undeclared(String name) {
        return "the file declares no parameter " + Numbers.quote(name) + "."
                + (parameters.isEmpty()
                        ? " Maybe add it under \"parameters\"."
                        : Spelling.hint(name, parameters.keySet()));
    }
}
