package org.polynash.model.internal.file;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Node;

/** Reads a game file of either kind, and gives the model's own faults their lines. */
public final class ProblemReader {
    private ProblemReader() {}

    /** The problem in a document, with some of its parameters overridden. */
    public static Problem read(Node root, Map<String, ? extends Number> overrides) {
        Values values = new Values(requireGame(root), overrides);
        try {
            return isOligopoly(root) ? new OligopolyReader(values).read(root) : new CongestionReader(values).read(root);
        } catch (InvalidGameException fault) {
            throw locate(fault, root);
        }
    }

    /** The parameters that a document declares, with their defaults, in its order. */
    public static Map<String, BigFraction> parameters(Node root) {
        return Collections.unmodifiableMap(Values.declared(requireGame(root)));
    }

    /** A fault of the game in a document, at the line of its place. */
    public static InvalidFileException locate(InvalidGameException fault, Node root) {
        Node place = root.nearest(fault.place());
        InvalidFileException located = new InvalidFileException(
                root.file(), place.key().isEmpty() ? 0 : place.line(), String.valueOf(fault.getMessage()));
        located.initCause(fault);
        return located;
    }

    private static Node requireGame(Node root) {
        if (!root.isMap()) {
            throw root.error("this is not a game: a game file is a JSON or YAML map with resources and players, or"
                    + " markets and firms. Maybe it is a table, which polynash import reads.");
        }
        return root.requireFormat("polynash-game", 1);
    }

    private static boolean isOligopoly(Node root) {
        Node kind = root.find("kind").orElse(null);
        if (kind == null) {
            if (root.find("firms").isPresent() && root.find("players").isEmpty()) {
                throw root.get("firms").error("\"firms\" belong to an oligopoly. Maybe add kind: oligopoly.");
            }
            return false;
        }
        return switch (Entries.word(kind)) {
            case "congestion" -> false;
            case "oligopoly" -> true;
            default -> throw Entries.unknown(kind, "kind", List.of("congestion", "oligopoly"));
        };
    }
}
