package org.polynash.analysis.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.option.Options;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.SearchPlan;

/**
 * A weighted figure of a goal or a requirement: a chosen parameter, or a measure of one id or over all.
 *
 * @param place where the config has it
 */
record Term(
        Node place,
        double weight,
        @Nullable String parameter,
        String scope,
        String measure,
        @Nullable String id,
        @Nullable Over over) {

    /** How the values of several ids or games become one. */
    enum Over {
        MAX("the largest"),
        MIN("the least"),
        SUM("the sum of the"),
        MEAN("the mean");

        private final String words;

        Over(String words) {
            this.words = words;
        }
    }

    /** A term that names what the games do not have. It ends the search, where a choice that makes no legal game does not. */
    static final class Unknown extends RuntimeException {

        private static final long serialVersionUID = 1L;

        final InvalidFileException fault;

        Unknown(InvalidFileException fault) {
            this.fault = fault;
        }
    }

    /** Reads a term, whose map may have some more keys. */
    static Term read(Node node, SearchPlan plan, String... moreKeys) {
        boolean ofParameter = node.find("parameter").isPresent();
        node.allowKeys(Stream.concat(
                        ofParameter
                                ? Stream.of("parameter", "weight")
                                : Stream.of("scope", "measure", "id", "over", "weight", "parameter"),
                        Stream.of(moreKeys))
                .toArray(String[]::new));
        double weight =
                node.find("weight").map(Node::number).map(Numbers::toDouble).orElse(1.0);
        if (ofParameter) {
            Node name = node.get("parameter");
            int choice = plan.names().indexOf(name.text());
            if (choice < 0 || !(plan.values(choice).get(0) instanceof BigFraction)) {
                throw name.error("no number is chosen under the name " + Numbers.quote(name.text()) + "."
                        + Spelling.hint(name.text(), plan.names()));
            }
            return new Term(node, weight, name.text(), "", "", null, null);
        }
        return new Term(
                node,
                weight,
                null,
                node.get("scope")
                        .parse(word -> Options.constant(Measurement.Scope.class, word))
                        .toString(),
                node.get("measure").text().strip(),
                node.find("id").map(Node::text).orElse(null),
                node.find("over")
                        .map(word -> word.parse(text -> Options.constant(Over.class, text)))
                        .orElse(null));
    }

    /**
     * The term at a choice.
     *
     * @param softened whether a largest or least value is replaced by a smooth function of all
     */
    double at(Choice choice, List<Measurement> measured, boolean softened) {
        if (parameter != null) {
            return weight * Numbers.toDouble(choice.number(parameter));
        }
        double[] values = values(measured);
        return weight
                * switch (over == null ? Over.SUM : over) {
                    case MAX -> largest(values, softened);
                    case MIN ->
                        -largest(Arrays.stream(values).map(value -> -value).toArray(), softened);
                    case SUM -> Arrays.stream(values).sum();
                    case MEAN -> Arrays.stream(values).average().orElseThrow();
                };
    }

    private static double largest(double[] values, boolean softened) {
        return softened
                ? Rating.softMaximum(values)
                : Arrays.stream(values).max().orElseThrow();
    }

    private double[] values(List<Measurement> measured) {
        List<Measurement> inScope =
                having(measured, "scope", scope, each -> each.scope().toString());
        List<Measurement> ofMeasure = having(inScope, "measure", measure, Measurement::name);
        List<Measurement> named = id == null ? ofMeasure : having(ofMeasure, "id", id, Measurement::id);
        if (named.size() > 1 && over == null) {
            throw new Unknown(place.error("the term stands for " + named.size() + " values. Maybe give "
                    + (id == null && !named.get(0).id().isEmpty() ? "an id, or " : "")
                    + "over: max, min, sum or mean."));
        }
        return named.stream().mapToDouble(Measurement::value).toArray();
    }

    private List<Measurement> having(
            List<Measurement> all, String key, String wanted, Function<Measurement, String> part) {
        List<Measurement> found =
                all.stream().filter(each -> part.apply(each).equals(wanted)).toList();
        if (found.isEmpty()) {
            throw new Unknown(place.get(key)
                    .error("the results have no " + key + " " + Numbers.quote(wanted)
                            + (key.equals("scope") ? "." : " in the scope " + scope + ".")
                            + Spelling.hint(
                                    wanted, all.stream().map(part).distinct().toList())));
        }
        return found;
    }

    @Override
    public String toString() {
        String factor = weight == 1 ? "" : Figures.of(weight) + " × ";
        if (parameter != null) {
            return factor + parameter;
        }
        String whose = id != null
                ? " of " + scope + " " + Numbers.quote(id)
                : scope.equals("run") ? "" : " of all " + scope + "s";
        return factor + (over == null ? "the" : over.words) + " " + measure.replace('_', ' ') + whose;
    }
}
