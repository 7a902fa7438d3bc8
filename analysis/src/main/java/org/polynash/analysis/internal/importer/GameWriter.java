package org.polynash.analysis.internal.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polynash.model.internal.number.Numbers;

/**
 * Streams a game file with one resource or player on each line. Those lines are written in the flow style that JSON
 * and YAML share, so that a large game never has to be in memory. Numbers stay exact.
 */
final class GameWriter {
    private final Appendable out;
    private final boolean yaml;
    private boolean started;

    GameWriter(Appendable out, boolean yaml) {
        this.out = out;
        this.yaml = yaml;
    }

    /** A mapping that keeps its order, from keys and values in turn. */
    static Map<String, Object> mapping(Object... keysAndValues) {
        Map<String, Object> mapping = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            mapping.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return mapping;
    }

    GameWriter field(String key, Object value) {
        begin(key);
        write(" " + flow(value));
        return this;
    }

    /** A list, which must not be empty. */
    GameWriter list(String key, Stream<Map<String, Object>> items) {
        begin(key);
        String lead = yaml ? "\n  - " : " [\n    ";
        for (Iterator<Map<String, Object>> next = items.iterator(); next.hasNext(); ) {
            write(lead + flow(next.next()));
            lead = yaml ? lead : ",\n    ";
        }
        write(yaml ? "" : "\n  ]");
        return this;
    }

    void finish() {
        write(yaml ? "\n" : "\n}\n");
    }

    private void begin(String key) {
        if (!started) {
            started = true;
            write(yaml ? "format: polynash-game/1" : "{\n  \"format\": \"polynash-game/1\"");
        }
        write((yaml ? "\n" : ",\n  ") + key(key) + ":");
    }

    private String key(String key) {
        return yaml && key.chars().allMatch(Character::isLetter) ? key : quoted(key);
    }

    private String flow(Object value) {
        if (value instanceof Map<?, ?> mapping) {
            return mapping.entrySet().stream()
                    .map(entry -> key(String.valueOf(entry.getKey())) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(this::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Number number) {
            String text = Numbers.text(Numbers.exact(number));
            return text.contains("/") ? quoted(text) : text;
        }
        return quoted(value.toString());
    }

    /** Escapes what either format refuses or takes for a line break. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (Character.isISOControl(next) || next == '\u2028' || next == '\u2029' || next >= '\uFFFE') {
                quoted.append("\\u").append(Integer.toHexString(0x10000 | next), 1, 5);
            } else {
                quoted.append(next == '"' || next == '\\' ? "\\" : "").append(next);
            }
        }
        return quoted.append('"').toString();
    }

    private void write(String text) {
        try {
            out.append(text);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
