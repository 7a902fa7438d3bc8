package org.polynash.model.internal.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Constraint;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;

/** Reads a player's polymatroid constraint. */
final class ConstraintReader {
    private static final List<String> TYPES = List.of("laminar", "cardinality", "graphic", "flow", "table");

    private final Values values;
    private final Set<String> resources;

    ConstraintReader(Values values, Set<String> resources) {
        this.values = values;
        this.resources = resources;
    }

    Constraint read(Node node) {
        Node type = node.get("type");
        return Entries.at(node, () -> switch (Entries.word(type)) {
            case "laminar" -> laminar(node.allowKeys("type", "groups"));
            case "cardinality" ->
                Constraint.cardinality(
                        values.numbers(node.allowKeys("type", "ranks").get("ranks")));
            case "graphic" -> graphic(node.allowKeys("type", "edges", "scale"));
            case "flow" -> flow(node.allowKeys("type", "source", "arcs"));
            case "table" -> table(node.allowKeys("type", "ranks"));
            default -> throw Entries.unknown(type, "type of constraint", TYPES);
        });
    }

    private Constraint laminar(Node node) {
        Map<Set<String>, BigFraction> caps = new LinkedHashMap<>();
        for (Node group : node.get("groups").list()) {
            group.allowKeys("resources", "cap");
            // Two caps on one group both hold.
            caps.merge(
                    set(group),
                    values.number(group.get("cap")),
                    (one, other) -> one.compareTo(other) <= 0 ? one : other);
        }
        return Constraint.laminar(caps);
    }

    private Constraint graphic(Node node) {
        Map<String, List<String>> edges = new LinkedHashMap<>();
        for (Node edge : node.get("edges").entries()) {
            if (!edge.isList() || edge.list().size() != 2) {
                throw edge.error("the edge " + Numbers.quote(edge.key()) + " must be a pair of nodes, like [u, v].");
            }
            edges.put(
                    Entries.requireKnown(edge, edge.key(), "resource", resources),
                    edge.list().stream().map(Entries::id).toList());
        }
        return Constraint.graphic(edges, values.number(node, "scale", BigFraction.ONE));
    }

    private Constraint flow(Node node) {
        List<Constraint.Arc> arcs = new ArrayList<>();
        for (Node arc : node.get("arcs").list()) {
            arc.allowKeys("from", "to", "cap");
            arcs.add(new Constraint.Arc(
                    Entries.id(arc.get("from")), Entries.id(arc.get("to")), values.number(arc.get("cap"))));
        }
        return Constraint.flow(Entries.id(node.get("source")), arcs);
    }

    private Constraint table(Node node) {
        Map<Set<String>, BigFraction> ranks = new LinkedHashMap<>();
        for (Node row : node.get("ranks").list()) {
            Set<String> set = set(row.allowKeys("resources", "rank"));
            if (ranks.put(set, values.number(row.get("rank"))) != null) {
                throw row.error("the table lists the set " + Numbers.quote(String.join(", ", set)) + " twice.");
            }
        }
        return Constraint.table(ranks);
    }

    private Set<String> set(Node owner) {
        Node list = owner.get("resources");
        Set<String> set = new LinkedHashSet<>();
        for (String id : Entries.ids(list, "resource", resources)) {
            if (!set.add(id)) {
                throw list.error("the resource " + Numbers.quote(id) + " is listed twice.");
            }
        }
        return set;
    }
}
