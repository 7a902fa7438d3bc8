package org.polynash.analysis.internal.report;

import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Oligopoly;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.Units;
import org.polynash.model.internal.result.Outcomes;

/**
 * How the figures of one result are shown: in the problem's units, with the load of a slot as a rate such as kW where
 * that is known, and as short fractions where the result is exact. An unknown unit is empty.
 */
public final class ResultUnits {
    private final Result result;
    private final Units units;
    private final boolean exact;

    public ResultUnits(Result result) {
        this.result = result;
        units = units(result.profile().problem());
        exact = result.packetRule().kind() == PacketRule.Kind.EXACT && result.isEquilibrium();
    }

    /** A market is no slot of time, so its quantity is never a rate. */
    public static Units units(Problem problem) {
        Units given = problem.units();
        return problem instanceof Oligopoly ? new Units(given.amount(), "", BigFraction.ONE, given.money()) : given;
    }

    /** What must follow a message in the game's own numbers, where everything else is shown as a rate. */
    public static String remark(Problem problem) {
        Units units = units(problem);
        return units.rate().isEmpty() || units.amount().isEmpty() || units.loadScale() == 1
                ? ""
                : " Amounts are in " + units.amount() + "; 1 " + units.amount() + " in a slot is "
                        + Figures.of(units.loadScale()) + " " + units.rate() + ".";
    }

    /** What a page calls a resource or a market. */
    String siteName() {
        return result.profile().problem() instanceof Oligopoly ? "Market" : hasRate() ? "Time slot" : "Resource";
    }

    /** Whether the resources are slots of time. */
    boolean hasRate() {
        return !units.rate().isEmpty();
    }

    /** A figure without its unit. */
    public String format(double value) {
        return exact ? Figures.fraction(value) : Figures.of(value);
    }

    /** The game's amount on one resource, in the unit of loads. */
    public double scaled(double amount) {
        return amount * units.loadScale();
    }

    /** The game's amount on one resource as a load, without its unit. */
    public String formatLoad(double amount) {
        return format(scaled(amount));
    }

    /** Such as {@code 7.4 kW}, from the game's own amount on one resource. */
    public String load(double amount) {
        return (formatLoad(amount) + " " + units.loadUnit()).strip();
    }

    public String amount(double amount) {
        return (format(amount) + " " + units.amount()).strip();
    }

    public String money(double money) {
        return inMoney(format(money));
    }

    String inMoney(String figure) {
        return (figure + " " + units.money()).strip();
    }

    /** The sum of a game's costs with its unit. */
    public String totalCost(double sum) {
        return inMoney(sumOfCosts(sum));
    }

    /** The sum without its unit. One that overflows a double is recomputed from the exact costs. */
    String sumOfCosts(double sum) {
        return Double.isFinite(sum) ? format(sum) : Figures.of(new Outcomes(result.verdict()).cost(player -> true));
    }

    public String price(double price) {
        return (format(price) + " " + priceUnit()).strip();
    }

    /** A heading with its unit, such as {@code Load (kW)}. */
    public String loadName(String name) {
        return named(name, units.loadUnit());
    }

    public String amountName(String name) {
        return named(name, units.amount());
    }

    public String moneyName(String name) {
        return named(name, units.money());
    }

    public String priceName(String name) {
        return named(name, priceUnit());
    }

    private String priceUnit() {
        if (units.amount().isEmpty()) {
            return units.money();
        }
        return (units.money().isEmpty() ? "per " : units.money() + "/") + units.amount();
    }

    private static String named(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
