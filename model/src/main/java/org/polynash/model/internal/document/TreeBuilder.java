package org.polynash.model.internal.document;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;

/** Grows a tree from the tokens of either syntax. It bounds nesting, refuses repeated keys and shares equal texts. */
final class TreeBuilder {
    private static final int MAX_SHARED_TEXTS = 1 << 18;
    private static final int MAX_SHARED_KEY_LISTS = 1 << 13;
    private static final int FEW_KEYS = 8;

    private final String file;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<List<String>, String[]> keyLists = new HashMap<>();
    private final Deque<Opening> openings = new ArrayDeque<>();

    // The entries of all open branches, innermost last.
    private String[] keys = new String[64];
    private Object[] values = new Object[64];
    private int[] lines = new int[64];
    private int size;
    private boolean keyed;

    private record Opening(int start, boolean map) {}

    TreeBuilder(String file) {
        this.file = file;
    }

    /** Whether the next text is a key. */
    boolean expectsKey() {
        return !keyed && !openings.isEmpty() && openings.element().map();
    }

    /** Whether the outermost value has ended. */
    boolean isComplete() {
        return size > 0 && openings.isEmpty();
    }

    void key(String key, int line) {
        append(line);
        keys[size - 1] = shared(key);
        keyed = true;
    }

    void value(Object value, int line) {
        reserve(line);
        values[size - 1] = value instanceof String text ? shared(text) : value;
    }

    void open(boolean map, int line) {
        if (openings.size() >= Documents.MAX_NESTING) {
            throw new InvalidFileException(
                    file, line, "lists and maps nest past the limit of " + Documents.MAX_NESTING + ".");
        }
        reserve(line);
        openings.push(new Opening(size, map));
    }

    /** Ends the innermost branch, and keeps what {@code finish} makes of it. */
    Branch close(UnaryOperator<Branch> finish) {
        Opening opening = openings.pop();
        int start = opening.start();
        Branch branch = finish.apply(new Branch(
                opening.map() ? sharedKeys(start) : null,
                Arrays.copyOfRange(values, start, size),
                Arrays.copyOfRange(lines, start, size)));
        size = start;
        values[size - 1] = branch;
        return branch;
    }

    Node root() {
        if (!isComplete() || values[0] instanceof Branch.Blank) {
            throw new InvalidFileException(file, 0, "the file is empty.");
        }
        return new Node(file, lines[0], "", false, values[0]);
    }

    private void reserve(int line) {
        if (expectsKey()) {
            throw new InvalidFileException(file, line, "a key must be plain text, not a list or a map.");
        }
        if (!keyed) {
            append(line);
        }
        keyed = false;
    }

    private void append(int line) {
        if (size == values.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
        }
        lines[size++] = line;
    }

    private String shared(String text) {
        if (texts.size() == MAX_SHARED_TEXTS) {
            texts.clear();
        }
        String earlier = texts.putIfAbsent(text, text);
        return earlier == null ? text : earlier;
    }

    /** The keys of the innermost map. Most maps have the keys of an earlier one, which were checked then. */
    private String[] sharedKeys(int start) {
        if (keyLists.size() == MAX_SHARED_KEY_LISTS) {
            keyLists.clear();
        }
        String[] own = Arrays.copyOfRange(keys, start, size);
        return keyLists.computeIfAbsent(Arrays.asList(own), unseen -> {
            requireDistinctKeys(start);
            return own;
        });
    }

    private void requireDistinctKeys(int start) {
        Set<String> seen = size - start > FEW_KEYS ? new HashSet<>(2 * (size - start)) : null;
        for (int j = start; j < size; j++) {
            int first = seen != null && seen.add(keys[j]) ? j : start;
            while (!keys[first].equals(keys[j])) {
                first++;
            }
            if (first < j) {
                throw new InvalidFileException(
                        file,
                        lines[j],
                        "the key " + Numbers.quote(keys[j]) + " is repeated from line " + lines[first]
                                + ". Maybe remove one, or start a new item.");
            }
        }
    }
}
