package org.polynash.model.internal.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Limit;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.game.Role;
import org.polynash.model.internal.number.Numbers;

/** Reads the {@code limits} of a game or an oligopoly. */
final class LimitReader {
    private final Values values;
    private final List<String> termKeys;

    LimitReader(Values values, Role role) {
        this.values = values;
        termKeys = role == Role.FIRM ? List.of("firms", "markets", "plants") : List.of("players", "resources");
    }

    /** Passes on each limit of a file, if it has any. */
    void read(Node root, Consumer<Limit> sink) {
        List<String> keys = new ArrayList<>(List.of("id", "cap", "each", "terms"));
        keys.addAll(termKeys);
        root.find("limits")
                .ifPresent(list -> Entries.forEach(list, "limit", keys, (id, entry) -> sink.accept(limit(id, entry))));
    }

    private Limit limit(String id, Node entry) {
        Limit.Builder limit = Limit.builder(id);
        Node cap = entry.get("cap");
        boolean each = entry.find("each").map(LimitReader::truth).orElse(false);
        if (cap.isMap() && !each) {
            throw cap.error("a cap for each " + termKeys.get(1).replaceFirst("s$", "") + " needs \"each: true\".");
        }
        if (each) {
            limit.each();
        }
        if (cap.isMap()) {
            limit.caps(weights(cap));
        } else {
            limit.cap(values.number(cap));
        }
        Node terms = entry.find("terms").orElse(null);
        if (terms == null) {
            return limit.term(term(entry)).build();
        }
        termKeys.stream().flatMap(key -> entry.find(key).stream()).findFirst().ifPresent(stray -> {
            throw stray.error(Numbers.quote(stray.key()) + " stands beside \"terms\". Maybe move it into a term.");
        });
        if (terms.list().isEmpty()) {
            throw terms.error("\"terms\" is empty. Maybe list one, or drop the limit.");
        }
        terms.list().forEach(term -> limit.term(term(term.allowKeys(termKeys.toArray(String[]::new)))));
        return limit.build();
    }

    private Limit.Term term(Node term) {
        return new Limit.Term(picks(term, termKeys.get(0)), picks(term, termKeys.get(1)), picks(term, "plants"));
    }

    private Optional<Map<String, BigFraction>> picks(Node term, String key) {
        return term.find(key).map(this::weights);
    }

    /** A map of ids to numbers, or ids that each count once. */
    private Map<String, BigFraction> weights(Node node) {
        Map<String, BigFraction> weights = new LinkedHashMap<>();
        if (node.isMap()) {
            node.entries().forEach(entry -> weights.put(entry.key(), values.number(entry)));
        } else {
            for (Node item : node.oneOrMany()) {
                if (weights.put(Entries.id(item), BigFraction.ONE) != null) {
                    throw item.error(Numbers.quote(item.text()) + " is listed twice. Maybe give it a weight.");
                }
            }
        }
        return weights;
    }

    private static boolean truth(Node node) {
        return switch (Entries.word(node)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw Entries.unknown(node, "value of \"each\"", List.of("true", "false"));
        };
    }
}
