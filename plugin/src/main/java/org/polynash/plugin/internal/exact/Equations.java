package org.polynash.plugin.internal.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** Linear equations in fractions as they are written down, with a close guess at every unknown. */
final class Equations {
    /** An unknown with its number and guess, or a known value with the number -1. */
    record Quantity(int number, Ratio value) {
        static Quantity known(Ratio value) {
            return new Quantity(-1, value);
        }

        boolean isKnown() {
            return number < 0;
        }
    }

    /** A sum of multiples of unknowns that equals a constant. */
    static final class Equation {
        final Map<Integer, BigFraction> coefficients = new HashMap<>();
        BigFraction constant;

        private Equation(BigFraction constant) {
            this.constant = constant;
        }

        /** Adds a term to the left side. */
        Equation add(BigFraction coefficient, Quantity quantity) {
            if (Numbers.signum(coefficient) != 0 && !quantity.isKnown()) {
                coefficients.merge(quantity.number(), coefficient, BigFraction::add);
            } else if (quantity.value().signum() != 0) {
                constant = constant.subtract(
                        Ratio.of(coefficient).times(quantity.value()).toFraction());
            }
            return this;
        }
    }

    final List<Ratio> guesses = new ArrayList<>();
    final List<Equation> all = new ArrayList<>();

    Quantity unknown(Ratio guess) {
        guesses.add(guess);
        return new Quantity(guesses.size() - 1, guess);
    }

    /** A new equation with this right side, and nothing yet on the left. */
    Equation equalTo(BigFraction constant) {
        Equation equation = new Equation(constant);
        all.add(equation);
        return equation;
    }
}
