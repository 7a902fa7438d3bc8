package org.polynash.analysis.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polynash.model.Result;
import org.polynash.model.internal.number.Rounding;
import org.polynash.plugin.optimum.SocialOptimum;
import org.polynash.plugin.optimum.SocialOptimum.Interval;

/** What {@code solve --optimum} says, as text, as JSON and in a report: the two intervals, or why one is missing. */
public final class OptimumSummary {
    /** What charts and tables call the optimum. It is the cheapest profile, which need not have the lowest peak. */
    static final String NAME = "Least total cost";

    private static final String ANARCHY =
            "The price of anarchy is that ratio at the worst exact equilibrium, so it may differ if epsilon is large or there are several.";

    private final boolean equilibrium;
    private final ResultUnits units;
    private final Optional<SocialOptimum> optimum;
    private final Optional<String> reason;

    private OptimumSummary(Result result, Optional<SocialOptimum> optimum, Optional<String> reason) {
        equilibrium = result.isEquilibrium();
        units = new ResultUnits(result);
        this.optimum = optimum;
        this.reason = reason;
    }

    /** Searches for the optimum of a result's game, if it has one. */
    public static OptimumSummary of(Result result) {
        Optional<String> obstacle = SocialOptimum.obstacle(result.profile().problem());
        if (obstacle.isPresent()) {
            return new OptimumSummary(result, Optional.empty(), obstacle);
        }
        SocialOptimum optimum = SocialOptimum.of(result.profile());
        String reason = "the least total cost is not " + (optimum.cost().upper().signum() > 0 ? "proven " : "")
                + "positive, so a ratio to it has no meaning.";
        return new OptimumSummary(
                result, Optional.of(optimum), optimum.ratio().isEmpty() ? Optional.of(reason) : Optional.empty());
    }

    Optional<SocialOptimum> optimum() {
        return optimum;
    }

    /** The paragraph that follows a result in text. */
    public String text() {
        return lines().stream().map(Figures::printable).collect(Collectors.joining("\n", "\n", "\n"));
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        optimum.ifPresent(
                found -> lines.add("Least total cost: " + units.inMoney(brief(found.cost())) + proven(found.cost())));
        ratio().ifPresent(ratio -> lines.add(ratioName() + ": " + briefRatio(ratio) + proven(ratio)));
        ratio().ifPresent(ratio -> lines.add(ANARCHY));
        reason.ifPresent(why -> lines.add("No price of anarchy: " + why));
        return lines;
    }

    /** Writes the field {@code optimum} of a result file. */
    public void writeJson(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("optimum");
        if (reason.isPresent()) {
            json.writeStringField("reason", reason.get());
        }
        if (optimum.isPresent()) {
            write(json, "cost", optimum.get().cost());
            write(json, "resultCost", optimum.get().profileCost());
            if (ratio().isPresent()) {
                write(json, "ratio", ratio().get());
            }
            json.writeFieldName("resources");
            JsonRenderer.render(
                    DataTable.of(List.copyOf(optimum.get().loads().entrySet()))
                            .text("id", Map.Entry::getKey)
                            .number("load", Map.Entry::getValue),
                    json);
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String key, Interval interval) throws IOException {
        json.writeObjectFieldStart(key);
        json.writeNumberField("lower", interval.lower());
        json.writeNumberField("upper", interval.upper());
        json.writeEndObject();
    }

    Optional<Page.Tile> tile() {
        return ratio().map(
                        ratio -> new Page.Tile(ratioName(), briefRatio(ratio), "total cost over the least possible"));
    }

    void addTo(Page page) {
        page.heading("Price of anarchy");
        optimum.ifPresent(found -> page.paragraph("Acting as one, the players could bring their total cost down to "
                + units.inMoney(brief(found.cost())) + "."
                + ratio().map(this::excess).orElse("")
                + " That profile is the cheapest, and need not have the lowest peak."));
        ratio().ifPresent(ratio -> page.note(ANARCHY));
        reason.ifPresent(why -> page.paragraph("There is no price of anarchy here: " + why));
        optimum.ifPresent(found -> page.note("Exact arithmetic proves that the least total cost is "
                + between(found.cost())
                + ratio().map(ratio -> ", and the ratio " + between(ratio)).orElse("") + "."));
    }

    private String excess(Interval ratio) {
        BigDecimal most = ratio.upper().subtract(BigDecimal.ONE);
        String least = Figures.percent(ratio.lower().subtract(BigDecimal.ONE).doubleValue());
        String subject = equilibrium ? " This equilibrium costs " : " The best profile found costs ";
        if (most.signum() == 0) {
            return subject + "exactly that.";
        }
        return least.equals(Figures.percent(most.doubleValue()))
                ? subject + least + " more."
                : subject + "at most " + Figures.bound(most.movePointRight(2)) + "% more.";
    }

    private Optional<Interval> ratio() {
        return optimum.flatMap(SocialOptimum::ratio);
    }

    private String ratioName() {
        return "This profile's cost over the least";
    }

    private static String proven(Interval interval) {
        return " (proven " + between(interval) + ")";
    }

    private static String between(Interval interval) {
        return interval.lower().compareTo(interval.upper()) == 0
                ? "exactly " + Figures.exact(interval.lower())
                : "between " + Figures.exact(interval.lower()) + " and " + Figures.exact(interval.upper());
    }

    /** One figure if both ends read the same, and otherwise both, rounded outwards. */
    static String brief(Interval interval) {
        String upper = Figures.of(interval.upper());
        return upper.equals(Figures.of(interval.lower()))
                ? upper
                : Figures.exact(Rounding.DOWN.toDigits(interval.lower(), 6)) + " to "
                        + Figures.exact(Rounding.UP.toDigits(interval.upper(), 6));
    }

    /** As {@link #brief}, but with three digits of a small excess over 1 where the interval fixes them. */
    static String briefRatio(Interval ratio) {
        BigDecimal least = Rounding.NEAREST.toDigits(ratio.lower().subtract(BigDecimal.ONE), 3);
        BigDecimal most = Rounding.NEAREST.toDigits(ratio.upper().subtract(BigDecimal.ONE), 3);
        return least.compareTo(most) == 0 && most.doubleValue() < 0.001
                ? Figures.exact(most.add(BigDecimal.ONE))
                : brief(ratio);
    }
}
