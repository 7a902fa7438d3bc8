package org.polynash.analysis.internal.text;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.Result;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;

/**
 * Holds the figures that a result file states against those that its packets give. A verdict is for the packets, but
 * people and programs read the figures.
 */
public final class StatedFigures {
    /** Five significant digits pass for a rounding. */
    private static final double TOLERANCE = 1e-4;

    private String first = "";
    private long count;

    private StatedFigures() {}

    /** The first contradiction with its line, and how many more there are. */
    public static Optional<String> contradiction(Node file, Result result) {
        StatedFigures check = new StatedFigures();
        check.rows(file, "players", result.players(), Result.PlayerOutcome::id, (row, player) -> {
            check.split(row, "loads", player.loads());
            check.figure(row, "cost", player.cost());
        });
        check.rows(file, "players", result.stores(), Result.StoreOutcome::id, (row, store) -> {
            check.split(row, "levels", store.levels());
            check.figure(row, "lost", store.lost());
        });
        check.rows(file, "firms", result.firms(), Result.FirmOutcome::id, check::firm);
        check.rows(file, "resources", result.resources(), Result.ResourceOutcome::id, (row, resource) -> {
            check.figure(row, "load", resource.load());
            resource.price().ifPresent(price -> check.figure(row, "price", price));
        });
        check.rows(file, "markets", result.markets(), Result.MarketOutcome::id, (row, market) -> {
            check.figure(row, "quantity", market.quantity());
            market.price().ifPresent(price -> check.figure(row, "price", price));
        });
        check.rows(
                file,
                "owners",
                result.owners(),
                Result.OwnerOutcome::id,
                (row, owner) -> check.figure(row, "cost", owner.cost()));
        check.limits(file, result.limits());
        result.consumerSurplus().ifPresent(surplus -> check.figure(file, "consumerSurplus", surplus));
        result.totalSurplus().ifPresent(surplus -> check.figure(file, "totalSurplus", surplus));
        return check.count == 0
                ? Optional.empty()
                : Optional.of(check.first
                        + (check.count > 1 ? " So too for " + Figures.count(check.count - 1, "more figure") + "." : "")
                        + " The verdict is for the packets.");
    }

    private void firm(Node row, Result.FirmOutcome firm) {
        split(row, "quantities", firm.quantities());
        figure(row, "profit", firm.profit());
        figure(row, "output", firm.output());
        rows(
                row,
                "plants",
                firm.plants(),
                Result.PlantOutcome::id,
                (stated, plant) -> figure(stated, "output", plant.output()));
    }

    private void limits(Node file, List<Result.LimitOutcome> limits) {
        Map<List<String>, Node> stated = new HashMap<>();
        maps(file, "limits")
                .forEach(row -> stated.put(List.of(text(row, "id"), text(row, "resource") + text(row, "market")), row));
        for (Result.LimitOutcome limit : limits) {
            limit.id()
                    .map(id -> stated.get(List.of(id, limit.resource().orElse(""))))
                    .ifPresent(row -> figure(row, "load", limit.load()));
        }
    }

    private <T> void rows(Node parent, String key, List<T> actual, Function<T, String> id, BiConsumer<Node, T> check) {
        Map<String, Node> stated = new HashMap<>();
        maps(parent, key).forEach(row -> stated.put(text(row, "id"), row));
        for (T outcome : actual) {
            Optional.ofNullable(stated.get(id.apply(outcome))).ifPresent(row -> check.accept(row, outcome));
        }
    }

    private static List<Node> maps(Node parent, String key) {
        return parent.find(key).filter(Node::isList).map(Node::list).orElse(List.of()).stream()
                .filter(Node::isMap)
                .toList();
    }

    private static String text(Node row, String key) {
        return row.find(key).filter(StatedFigures::isText).map(Node::text).orElse("");
    }

    private static boolean isText(Node value) {
        return !value.isMap() && !value.isList();
    }

    /** A part that is left out is stated to be zero, and each part is held to the size of the largest. */
    private void split(Node row, String key, Map<String, Double> actual) {
        row.find(key).filter(Node::isMap).ifPresent(split -> {
            double scale = actual.values().stream().mapToDouble(Math::abs).max().orElse(0);
            Map<String, Double> unstated = new LinkedHashMap<>(actual);
            for (Node part : split.entries()) {
                unstated.remove(part.key());
                compare(row, part, number(part), actual.getOrDefault(part.key(), 0.0), scale, key, part.key());
            }
            unstated.forEach((id, amount) -> compare(row, split, 0, amount, scale, key, id));
        });
    }

    private void figure(Node row, String key, double actual) {
        row.find(key).ifPresent(value -> compare(row, value, number(value), actual, Math.abs(actual), key, null));
    }

    /** NaN for what is no number. */
    private static double number(Node value) {
        try {
            String text = value.text();
            return text.contains("/") ? Numbers.toDouble(Numbers.parse(text)) : Double.parseDouble(text);
        } catch (IllegalArgumentException noNumber) {
            return Double.NaN;
        }
    }

    private void compare(
            Node row, Node value, double stated, double actual, double scale, String key, @Nullable String part) {
        if (stated != actual && !(Math.abs(stated - actual) < TOLERANCE * scale) && count++ == 0) {
            String id = text(row, "id");
            first = String.valueOf(value.error((id.isEmpty() ? "" : "for " + Numbers.quote(id) + ", ") + "the stated "
                            + key + (part == null ? " is " : " have ")
                            + (Double.isNaN(stated) ? "no number" : Figures.of(stated))
                            + (part == null ? "" : " on " + Numbers.quote(part)) + ", but the packets give "
                            + Figures.of(actual) + ".")
                    .getMessage());
        }
    }
}
