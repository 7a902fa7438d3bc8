package org.polynash.model.internal.document;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** A value in a JSON or YAML file: text, a list or a map. Asking for what it is not throws an error with its line. */
public final class Node {
    private final String file;
    private final int line;
    private final String key;
    private final boolean listed;
    private final Object value;

    Node(String file, int line, String key, boolean listed, Object value) {
        this.file = file;
        this.line = line;
        this.key = key;
        this.listed = listed;
        this.value = value;
    }

    public String file() {
        return file;
    }

    public int line() {
        return line;
    }

    /** The key of this value, or of the list that holds it. */
    public String key() {
        return key;
    }

    public boolean isMap() {
        return value instanceof Branch branch && branch.keys != null;
    }

    public boolean isList() {
        return value instanceof Branch branch && branch.keys == null;
    }

    /** An error at this value's line. */
    public InvalidFileException error(String cause) {
        return new InvalidFileException(file, line, cause);
    }

    /** A single value, as it was typed. */
    public String text() {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Branch.Blank blank && !blank.spelling().isEmpty()) {
            return blank.spelling();
        }
        throw mismatch("a single value");
    }

    /** Whether the text is {@code true}; it must be that or {@code false}. */
    public boolean isTrue() {
        if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
            throw mismatch("true or false");
        }
        return text().equalsIgnoreCase("true");
    }

    /** The value in the flow style of YAML, for a reader. */
    @Override
    public String toString() {
        if (isMap() || isList()) {
            return children().stream()
                    .map(child -> (isMap() ? child.key + ": " : "") + child)
                    .collect(Collectors.joining(", ", isMap() ? "{" : "[", isMap() ? "}" : "]"));
        }
        return value instanceof String text ? text : "null";
    }

    /** The text as an exact number. */
    public BigFraction number() {
        return parse(Numbers::parse);
    }

    /** What a parser makes of the text. An {@link InvalidGameException} from it becomes an error at this line. */
    public <T> T parse(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (InvalidGameException fault) {
            throw error((key.isEmpty() ? "" : "in " + Numbers.quote(key) + ", ") + fault.getMessage());
        }
    }

    /** The items of a list. */
    public List<Node> list() {
        if (!isList()) {
            throw mismatch("a list");
        }
        return children();
    }

    /** The items of a list, or else this value alone. */
    public List<Node> oneOrMany() {
        return isList() ? children() : List.of(this);
    }

    /** The values of a map, in the file's order; each knows its {@link #key}. */
    public List<Node> entries() {
        keys();
        return children();
    }

    /** The value under a key of this map; absent also if it is null or left empty. */
    public Optional<Node> find(String name) {
        Node child = lookUp(name);
        return child == null || child.value instanceof Branch.Blank ? Optional.empty() : Optional.of(child);
    }

    /** The value under a key that this map must have. */
    public Node get(String name) {
        Node child = lookUp(name);
        if (child == null) {
            throw error(description() + " lacks the key " + Numbers.quote(name) + ".");
        }
        return child;
    }

    /** Refuses any other key in this map, and suggests the nearest of these. */
    public Node allowKeys(String... known) {
        List<String> allowed = Arrays.asList(known);
        String[] keys = keys();
        for (int j = 0; j < keys.length; j++) {
            if (!allowed.contains(keys[j])) {
                throw child(j).error("unknown key " + Numbers.quote(keys[j]) + "." + Spelling.hint(keys[j], allowed));
            }
        }
        return this;
    }

    /** Refuses a {@code format} key, if there is one, that is not this format at this version or an older one. */
    public Node requireFormat(String format, int version) {
        Node stated = find("format").orElse(null);
        if (stated == null) {
            return this;
        }
        String expected = format + "/" + version;
        Matcher match = Pattern.compile(Pattern.quote(format) + "/([1-9]\\d{0,8})(\\.\\d+)?")
                .matcher(stated.text().strip());
        String found = "the format is " + Numbers.quote(stated.text());
        if (!match.matches()) {
            throw stated.error(found + ", but " + expected + " is needed here.");
        }
        if (Integer.parseInt(match.group(1)) > version || match.group(2) != null) {
            throw stated.error(found + ", which is newer than " + expected + ". Maybe upgrade polynash.");
        }
        return this;
    }

    /** The value nearest to a place. A step is a key in a map; in a list it is the last item that is or has that id. */
    public Node nearest(List<String> place) {
        Node found = this;
        for (String step : place) {
            Node next = found.isMap() ? found.lookUp(step) : found.isList() ? found.item(step) : null;
            if (next == null) {
                break;
            }
            found = next;
        }
        return found;
    }

    private @Nullable Node item(String id) {
        Node last = null;
        for (Node item : children()) {
            Node name = item.isMap() ? item.lookUp("id") : item;
            if (name != null && id.equals(name.value)) {
                last = item;
            }
        }
        return last;
    }

    private @Nullable Node lookUp(String name) {
        int index = Arrays.asList(keys()).indexOf(name);
        return index < 0 ? null : child(index);
    }

    private String[] keys() {
        if (value instanceof Branch branch && branch.keys != null) {
            return branch.keys;
        }
        throw mismatch("a map of keys to values");
    }

    private Node child(int index) {
        Branch branch = (Branch) value;
        String[] keys = branch.keys;
        return new Node(file, branch.line(index), keys == null ? key : keys[index], keys == null, branch.values[index]);
    }

    private List<Node> children() {
        return new AbstractList<>() {
            @Override
            public Node get(int index) {
                return child(index);
            }

            @Override
            public int size() {
                return ((Branch) value).values.length;
            }
        };
    }

    private String description() {
        return (listed ? "an item of " : "") + (key.isEmpty() ? "the file" : Numbers.quote(key));
    }

    private InvalidFileException mismatch(String expected) {
        String found =
                value instanceof String text ? Numbers.quote(text) : isMap() ? "a map" : isList() ? "a list" : "empty";
        return error(description() + " must be " + expected + ", but is " + found + ".");
    }
}
