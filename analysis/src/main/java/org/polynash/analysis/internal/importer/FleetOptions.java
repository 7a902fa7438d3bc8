package org.polynash.analysis.internal.importer;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.analysis.internal.option.Option;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.table.TableOptions;
import org.polynash.model.Cost;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** Which columns of a table of generators hold what, and what market to make of the units. */
public final class FleetOptions extends Options {
    public final Option<Cost> price = option("price", "PRICE", Cost::parse)
            .help("The price as a polynomial in the total output x, such as \"200 - 0.5x\".")
            .required();
    public final TableOptions tables = include("", new TableOptions());
    public final Option<String> owner =
            column("owner").help("Group the units into firms by this column. Default: each is a firm.");
    public final Option<BigFraction> conduct = number("conduct", "THETA")
            .help("From 0, price takers, to 1, Cournot. Default: 1.")
            .check(theta -> Role.conduct(theta, "each firm"))
            .byDefault(BigFraction.ONE);
    public final Option<String> id = column("id").help("The column of the units' names, by name or number.");
    public final Option<String> capacity = column("capacity").help("The column of capacities.");
    public final Option<String> minimum = column("minimum").help("The column of minimum outputs.");
    public final Option<String> quadratic = column("quadratic").help("The column of c in the cost f + a x + c x^2.");
    public final Option<String> linear = column("linear").help("The column of a.");
    public final Option<String> fixed = column("fixed").help("The column of f.");
    public final Option<String> heatRate = column("heat-rate").help("The column of h, where a is h p + v.");
    public final Option<String> fuelPrice = column("fuel-price").help("The column of p.");
    public final Option<String> variableCost = column("variable-cost").help("The column of v.");
    public final Option<String> mergers = text("merge", "A,B")
            .help("Join two or more firms as A+B. May be repeated.")
            .repeatable();
    public final Option<BigFraction> emissionCap = number("emission-cap", "CAP")
            .help("Limit the sum of emission rate times output.")
            .check(cap -> Numbers.nonNegative(cap, "the emission cap"));
    public final Option<String> emissionRate = column("emission-rate").help("The column of emission rates.");
    public Consumer<String> notes = note -> {};

    /** The columns that the user named. */
    String[] given() {
        return Stream.of(
                        owner,
                        id,
                        capacity,
                        quadratic,
                        linear,
                        fixed,
                        minimum,
                        heatRate,
                        fuelPrice,
                        variableCost,
                        emissionRate)
                .flatMap(column -> column.all().stream())
                .toArray(String[]::new);
    }
}
