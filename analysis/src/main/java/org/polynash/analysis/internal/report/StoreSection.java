package org.polynash.analysis.internal.report;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.polynash.model.Game;
import org.polynash.model.Result;
import org.polynash.model.Storage;
import org.polynash.model.internal.number.Numbers;
import org.polynash.model.internal.number.Ratio;

/** What the stores of a result hold, discharge and lose. */
public final class StoreSection {
    private final Result result;
    private final ResultUnits units;
    private final List<Result.StoreOutcome> stores;

    public StoreSection(Result result) {
        this.result = result;
        units = new ResultUnits(result);
        stores = List.copyOf(result.stores());
    }

    private Storage storage(Result.StoreOutcome store) {
        return ((Game) result.profile().problem()).player(store.id()).storage().orElseThrow();
    }

    private double discharged(Result.StoreOutcome store) {
        return Ratio.of(result.profile().packetSize())
                .times(store.discharged().values().stream().reduce(BigInteger.ZERO, BigInteger::add))
                .toDouble();
    }

    private DoubleSummaryStatistics levels(Result.StoreOutcome store) {
        return DoubleStream.concat(
                        DoubleStream.of(Numbers.toDouble(storage(store).initial())),
                        store.levels().values().stream().mapToDouble(Double::doubleValue))
                .summaryStatistics();
    }

    public DataTable<Result.StoreOutcome> table() {
        return DataTable.of(stores)
                .text("store", Result.StoreOutcome::id)
                .number(
                        units.amountName("capacity"),
                        store -> Numbers.toDouble(storage(store).capacity()),
                        units::format)
                .number(units.amountName("lowest level"), store -> levels(store).getMin(), units::format)
                .number(
                        units.amountName("highest level"),
                        store -> levels(store).getMax(),
                        units::format)
                .number(units.amountName("discharged"), this::discharged, units::format)
                .number(units.amountName("lost"), Result.StoreOutcome::lost, units::format)
                .rankedBy("discharge", this::discharged);
    }

    void addTo(Page page) {
        if (stores.isEmpty()) {
            return;
        }
        List<String> ids =
                result.resources().stream().map(Result.ResourceOutcome::id).toList();
        boolean all = stores.size() <= Ranking.COLOURS;
        CategoryChart chart = new CategoryChart(
                (all ? "What each store holds" : "What the " + Ranking.COLOURS + " stores that discharge most hold")
                        + " at the end of each period",
                units.siteName(),
                units.amountName("Level"),
                ids);
        stores.stream()
                .sorted(Comparator.comparingDouble(store -> all ? 0 : -discharged(store)))
                .limit(Ranking.COLOURS)
                .forEach(store -> {
                    double[] levels = ids.stream()
                            .mapToDouble(id -> store.levels().getOrDefault(id, Double.NaN))
                            .toArray();
                    if (ids.size() * stores.size() <= Ranking.BARS) {
                        chart.beside(store.id(), levels);
                    } else {
                        chart.level(store.id(), levels);
                    }
                });
        page.heading("Storage").chart(chart).table(table().capitalised());
        page.note(
                "A store's load is what it charges less what arrives of its discharge, and its cost includes wear. It is paid for a negative load at the same price.");
    }
}
