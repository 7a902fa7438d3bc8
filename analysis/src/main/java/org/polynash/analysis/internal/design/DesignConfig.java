package org.polynash.analysis.internal.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.analysis.internal.batch.ConfigReader;
import org.polynash.analysis.internal.batch.Lists;
import org.polynash.analysis.internal.batch.Measurement;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.text.Settings;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.design.Choice;
import org.polynash.plugin.internal.design.Rating;
import org.polynash.plugin.internal.design.Requirement;
import org.polynash.plugin.internal.design.SearchPlan;

/**
 * A checked config of a design.
 *
 * @param sign 1 if the goal is minimised, and -1 if it is maximised
 */
record DesignConfig(
        String title,
        String text,
        Subject subject,
        SearchPlan plan,
        int sign,
        List<Term> goal,
        List<Map.Entry<Requirement, Term>> requirements,
        Path output) {

    private static final int TERMS_IN_WORDS = 4;

    /** Paths in the document are relative to {@code file}. Any fault is an {@link InvalidFileException}. */
    static DesignConfig read(Node root, Path file) {
        ConfigReader reader = new ConfigReader(root, file);
        reader.requireConfig();
        if (root.find("choose").isEmpty()) {
            throw root.error(
                    "a design needs \"choose\", with values for some parameters. Maybe this config is for polynash run.");
        }
        root.allowKeys(
                "format",
                "games",
                "study",
                "choose",
                "minimize",
                "maximize",
                "require",
                "evaluationLimit",
                "timeLimit",
                "seeds",
                "epsilon",
                "packetSize",
                "output");
        if (root.find("minimize").isPresent() == root.find("maximize").isPresent()) {
            throw root.error("a design needs either \"minimize\" or \"maximize\".");
        }
        SearchPlan plan = plan(root, reader);
        int sign = root.find("minimize").isPresent() ? 1 : -1;
        List<Term> goal = Lists.items(root.get(sign > 0 ? "minimize" : "maximize")).stream()
                .map(term -> Term.read(term, plan))
                .toList();
        List<Map.Entry<Requirement, Term>> requirements =
                root.find("require").map(Node::oneOrMany).orElse(List.of()).stream()
                        .flatMap(item -> requirements(item, plan))
                        .toList();
        boolean withMarkups = Stream.concat(goal.stream(), requirements.stream().map(Map.Entry::getValue))
                .anyMatch(term -> Set.of("markup", "competitive_price").contains(term.measure()));
        Subject subject = subject(root, reader, withMarkups);
        plan.start = subject.ownValues();
        return new DesignConfig(
                String.valueOf(file.getFileName()),
                root.toString(),
                subject,
                plan,
                sign,
                goal,
                requirements,
                reader.output());
    }

    private static Subject subject(Node root, ConfigReader reader, boolean withMarkups) {
        List<Node> chosen = root.get("choose").entries();
        if (root.find("study").isEmpty()) {
            Subject games = new GamesSubject(reader.games(), reader.solver(), withMarkups);
            // A game's parameters are numbers.
            chosen.stream().filter(values -> !values.isMap()).forEach(Lists::numbers);
            ConfigReader.requireDeclared(games.parameters(), chosen);
            return games;
        }
        root.find("games").ifPresent(games -> {
            throw games.error("a design has either \"games\" or a \"study\".");
        });
        StudySubject study = new StudySubject(root.get("study"), reader);
        study.requireVaried(chosen);
        return study;
    }

    private static SearchPlan plan(Node root, ConfigReader reader) {
        SearchPlan plan = new SearchPlan();
        Node place = root.get("choose");
        if (place.entries().isEmpty()) {
            throw place.error("\"choose\" names no parameter.");
        }
        try {
            for (Node values : root.get("choose").entries()) {
                place = values;
                plan.choose(values.key(), Lists.choices(values));
            }
            Node limit = root.find("evaluationLimit").orElse(null);
            if (limit != null) {
                place = limit;
                plan.limitEvaluations(limit.parse(Settings::count));
            }
        } catch (InvalidGameException fault) {
            throw place.error(String.valueOf(fault.getMessage()));
        }
        plan.timeLimit = root.find("timeLimit")
                .map(limit -> limit.parse(Settings::duration))
                .orElse(null);
        plan.seed = reader.seeds().stream().reduce(0L, (mixed, seed) -> 31 * mixed + seed);
        return plan;
    }

    private static Stream<Map.Entry<Requirement, Term>> requirements(Node item, SearchPlan plan) {
        Term term = Term.read(item, plan, "atMost", "atLeast");
        List<Node> bounds = Stream.of("atLeast", "atMost")
                .flatMap(key -> item.find(key).stream())
                .toList();
        if (bounds.isEmpty()) {
            throw item.error("a requirement needs \"atMost\" or \"atLeast\".");
        }
        return bounds.stream()
                .map(bound -> Map.entry(
                        new Requirement(
                                term.toString(), bound.key().equals("atMost"), Numbers.toDouble(bound.number())),
                        term));
    }

    /** Solves at a choice, and rates it. A game that is not legal at some values is a bad choice, like one without room. */
    Rating rate(Choice choice) {
        try {
            return subject.measure(choice)
                    .map(measured -> Rating.of(
                            cost(choice, measured, false),
                            cost(choice, measured, true),
                            requirements.stream()
                                    .map(each ->
                                            each.getKey().at(each.getValue().at(choice, measured, false)))
                                    .toList()))
                    .orElseGet(Rating::uncertified);
        } catch (InvalidGameException | InvalidFileException fault) {
            String cause = String.valueOf(fault.getMessage());
            OptionalDouble shortfall = Rating.shortfall(fault);
            return shortfall.isPresent() ? Rating.withoutRoom(shortfall.getAsDouble(), cause) : Rating.refused(cause);
        }
    }

    private double cost(Choice choice, List<Measurement> measured, boolean softened) {
        return sign
                * goal.stream()
                        .mapToDouble(term -> term.at(choice, measured, softened))
                        .sum();
    }

    /** The goal as the config states it, or NaN. */
    double goalOf(Rating rating) {
        return sign * rating.cost() + 0.0;
    }

    /** The goal in words, with what is to be done with it. */
    String aim() {
        return (sign > 0 ? "minimise " : "maximise ")
                + goal.stream().limit(TERMS_IN_WORDS).map(Term::toString).collect(Collectors.joining(" + "))
                + (goal.size() > TERMS_IN_WORDS
                        ? " + " + Figures.count(goal.size() - TERMS_IN_WORDS, "more term")
                        : "");
    }
}
