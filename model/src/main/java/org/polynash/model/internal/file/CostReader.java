package org.polynash.model.internal.file;

import static java.math.BigInteger.ONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.internal.cost.Polynomial;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;

/** Reads a cost or a price: a polynomial as text, or a map with a type. Equal costs in a file are one object. */
final class CostReader {
    private static final List<String> TYPES =
            List.of("polynomial", "bpr", "mm1", "spline", "exponential", "power", "isoelastic");
    private static final BigFraction BPR_ALPHA = new BigFraction(15, 100);
    private static final BigFraction BPR_POWER = new BigFraction(4);
    private static final BigFraction MAX_UTILIZATION = new BigFraction(99, 100);

    private final Values values;
    private final Map<List<Object>, Cost> known = new HashMap<>();

    CostReader(Values values) {
        this.values = values;
    }

    Cost read(Node node) {
        if (!node.isMap()) {
            return values.polynomial(node);
        }
        Node type = node.get("type");
        return Entries.at(node, () -> switch (Entries.word(type)) {
            case "polynomial" -> polynomial(node.allowKeys("type", "coefficients"));
            case "bpr" -> bpr(node.allowKeys("type", "freeFlow", "capacity", "alpha", "power"));
            case "mm1" -> mm1(node.allowKeys("type", "rate", "maxUtilization"));
            case "spline" -> spline(node.allowKeys("type", "start", "slopes"));
            case "exponential" -> exponential(node.allowKeys("type", "base", "scale", "rate"));
            case "power" -> power(node.allowKeys("type", "base", "linear", "scale", "exponent"));
            case "isoelastic" -> isoelastic(node.allowKeys("type", "scale", "elasticity"));
            default -> throw Entries.unknown(type, "type of cost", TYPES);
        });
    }

    private Cost polynomial(Node node) {
        Node list = node.get("coefficients");
        if (list.list().isEmpty()) {
            throw list.error("a polynomial needs at least one coefficient.");
        }
        Number[] coefficients = values.numbers(list);
        return shared(() -> Cost.polynomial(coefficients), "polynomial", List.of(coefficients));
    }

    private Cost bpr(Node node) {
        BigFraction freeFlow = values.number(node.get("freeFlow"));
        BigFraction capacity = values.number(node.get("capacity"));
        BigFraction alpha = values.number(node, "alpha", BPR_ALPHA);
        BigFraction power = values.number(node, "power", BPR_POWER);
        if (!power.getDenominator().equals(ONE)
                || Numbers.signum(power) < 1
                || power.compareTo(new BigFraction(Polynomial.MAX_DEGREE)) > 0) {
            throw node.get("power")
                    .error("the power is " + Numbers.brief(power) + ", but must be whole, from 1 to the limit of "
                            + Polynomial.MAX_DEGREE + ". Maybe use a cost of type power.");
        }
        return shared(
                () -> Cost.bpr(freeFlow, capacity, alpha, power.intValue()), "bpr", freeFlow, capacity, alpha, power);
    }

    private Cost mm1(Node node) {
        BigFraction rate = values.number(node.get("rate"));
        BigFraction utilization = values.number(node, "maxUtilization", MAX_UTILIZATION);
        return shared(() -> Cost.mm1(rate, utilization), "mm1", rate, utilization);
    }

    private Cost spline(Node node) {
        BigFraction start = values.number(node.get("start"));
        List<Number> loads = new ArrayList<>();
        List<Number> slopes = new ArrayList<>();
        for (Node point : node.get("slopes").list()) {
            if (!point.isList() || point.list().size() != 2) {
                throw point.error("each item of \"slopes\" must be a pair [load, slope].");
            }
            loads.add(values.number(point.list().get(0)));
            slopes.add(values.number(point.list().get(1)));
        }
        return shared(() -> Cost.spline(start, loads, slopes), "spline", start, loads, slopes);
    }

    private Cost exponential(Node node) {
        BigFraction base = values.number(node, "base", BigFraction.ZERO);
        BigFraction scale = values.number(node, "scale", BigFraction.ONE);
        BigFraction rate = values.number(node.get("rate"));
        return shared(() -> Cost.exponential(base, scale, rate), "exponential", base, scale, rate);
    }

    private Cost power(Node node) {
        BigFraction base = values.number(node, "base", BigFraction.ZERO);
        BigFraction scale = values.number(node, "scale", BigFraction.ONE);
        BigFraction exponent = values.number(node.get("exponent"));
        BigFraction linear = values.number(node, "linear", BigFraction.ZERO);
        return shared(() -> Cost.power(base, linear, scale, exponent), "power", base, linear, scale, exponent);
    }

    private Cost isoelastic(Node node) {
        BigFraction scale = values.number(node.get("scale"));
        BigFraction elasticity = values.number(node.get("elasticity"));
        return shared(() -> Cost.isoelastic(scale, elasticity), "isoelastic", scale, elasticity);
    }

    private Cost shared(Supplier<Cost> factory, Object... description) {
        return known.computeIfAbsent(List.of(description), key -> factory.get());
    }
}
