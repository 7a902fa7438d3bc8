package org.polynash.model.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.document.Spelling;
import org.polynash.model.internal.number.Numbers;

/** What the lists of game and result files have in common: ids, and errors that name the entry they are in. */
final class Entries {
    private Entries() {}

    static String id(Node node) {
        String id = node.text();
        if (id.isEmpty()) {
            throw node.error("an id must not be empty.");
        }
        return id;
    }

    /** The ids in a list, or one id alone. Each must be known. */
    static List<String> ids(Node list, String kind, Set<String> known) {
        List<String> ids = new ArrayList<>();
        for (Node item : list.oneOrMany()) {
            ids.add(requireKnown(item, item.text(), kind, known));
        }
        return ids;
    }

    static String requireKnown(Node place, String id, String kind, Set<String> known) {
        if (!known.contains(id)) {
            throw place.error("the game has no " + kind + " " + Numbers.quote(id) + "." + Spelling.hint(id, known));
        }
        return id;
    }

    /**
     * Reads each entry of a list. An error names the entry, since a generated file may be one long line.
     *
     * @param reader takes an entry's id and the entry
     */
    static void forEach(Node list, String kind, List<String> keys, BiConsumer<String, Node> reader) {
        String[] allowed = keys.toArray(String[]::new);
        for (Node entry : list.list()) {
            if (entry.find("id").isEmpty() && allowed.length > 0) {
                entry.allowKeys(allowed);
            }
            String id = id(entry.get("id"));
            try {
                reader.accept(id, allowed.length > 0 ? entry.allowKeys(allowed) : entry);
            } catch (InvalidFileException fault) {
                throw new InvalidFileException(
                        fault.file(), fault.line(), kind + " " + Numbers.quote(id) + ": " + fault.reason());
            }
        }
    }

    /** Builds a value of the model, whose faults belong at a node's line. */
    static <T> T at(Node node, Supplier<T> factory) {
        try {
            return factory.get();
        } catch (InvalidGameException fault) {
            throw node.error(String.valueOf(fault.getMessage()));
        }
    }

    /** A word of the format, such as a type, whatever its case and the space around it. */
    static String word(Node node) {
        return node.text().strip().toLowerCase(Locale.ROOT);
    }

    /** The error for a word that is none of those that its key allows. */
    static InvalidFileException unknown(Node word, String what, List<String> known) {
        return word.error(
                "unknown " + what + " " + Numbers.quote(word.text()) + "." + Spelling.hint(word.text(), known));
    }
}
