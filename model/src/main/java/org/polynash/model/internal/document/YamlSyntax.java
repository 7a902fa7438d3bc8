package org.polynash.model.internal.document;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads YAML event by event, with anchors, aliases and {@code <<} merges. Tags are ignored: every scalar is text. */
final class YamlSyntax {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE = "<<";

    private final String file;
    private final TreeBuilder tree;
    private final Map<String, Object> anchors = new HashMap<>();
    private final Deque<CollectionStartEvent> open = new ArrayDeque<>();

    /** The depths of the open maps that have a {@code <<} key without quotes. */
    private final BitSet merging = new BitSet();

    private long aliased;

    private YamlSyntax(String file) {
        this.file = file;
        tree = new TreeBuilder(file);
    }

    static Node read(Reader text, String file) throws IOException {
        YamlSyntax syntax = new YamlSyntax(file);
        StreamReader reader = new YamlText(text, file);
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {
            Parser parser = new ParserImpl(reader, options);
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                syntax.accept(parser.getEvent());
            }
        } catch (MarkedYAMLException fault) {
            throw syntax.explain(fault);
        } catch (ReaderException fault) {
            throw new InvalidFileException(
                    file,
                    0,
                    String.format(
                            Locale.ROOT,
                            "the file holds the control character U+%04X. Maybe it is not a JSON or YAML file.",
                            fault.getCodePoint()));
        } catch (YAMLException | NumberFormatException fault) {
            if (fault.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw new InvalidFileException(file, reader.getLine() + 1, "not valid YAML: " + fault.getMessage() + ".");
        }
        return syntax.tree.root();
    }

    private void accept(Event event) {
        int line = event.getStartMark().getLine() + 1;
        if (event instanceof ScalarEvent scalar) {
            String text = YamlText.of(scalar);
            if (text.length() > Documents.MAX_TEXT_LENGTH) {
                throw Documents.tooLong(file, line);
            }
            Object value =
                    scalar.isPlain() && NULLS.contains(text) && !tree.expectsKey() ? new Branch.Blank(text) : text;
            remember(scalar.getAnchor(), value);
            if (text.equals(MERGE) && scalar.isPlain() && tree.expectsKey()) {
                merging.set(open.size());
            }
            // A closing "---" starts a second document with nothing in it.
            if (!tree.isComplete() || !text.isEmpty()) {
                add(value, line);
            }
        } else if (event instanceof AliasEvent alias) {
            add(resolve(alias.getAnchor(), line), line);
        } else if (event instanceof CollectionStartEvent start) {
            requireOneDocument(line);
            tree.open(start.is(Event.ID.MappingStart), line);
            open.push(start);
        } else if (event instanceof CollectionEndEvent) {
            Branch branch = tree.close(merging.get(open.size()) ? this::merged : UnaryOperator.identity());
            merging.clear(open.size());
            remember(open.pop().getAnchor(), branch);
        }
    }

    private void add(Object value, int line) {
        requireOneDocument(line);
        if (tree.expectsKey() && value instanceof String key) {
            tree.key(key, line);
        } else {
            tree.value(value, line);
        }
    }

    private void requireOneDocument(int line) {
        if (tree.isComplete()) {
            throw new InvalidFileException(file, line, "a second YAML document starts here, but a file holds one.");
        }
    }

    private void remember(@Nullable String anchor, Object value) {
        if (anchor != null) {
            anchors.put(anchor, value);
        }
    }

    private Object resolve(String anchor, int line) {
        Object value = anchors.get(anchor);
        if (value == null) {
            throw new InvalidFileException(
                    file, line, "the alias " + Numbers.quote(anchor) + " has no anchor that ends before it.");
        }
        aliased += value instanceof Branch branch ? branch.weight : 1;
        if (aliased > Documents.MAX_ALIASED_VALUES) {
            throw new InvalidFileException(
                    file, line, "aliases expand past the limit of " + Documents.MAX_ALIASED_VALUES + " values.");
        }
        return value;
    }

    /** A map with its {@code <<} key replaced by those entries of the merged maps that it does not have itself. */
    private Branch merged(Branch map) {
        int merge = Arrays.asList(Objects.requireNonNull(map.keys)).indexOf(MERGE);
        List<Object> sources = new ArrayList<>(List.of(map));
        Object named = map.values[merge];
        sources.addAll(named instanceof Branch list && list.keys == null ? Arrays.asList(list.values) : List.of(named));
        Set<String> keys = new LinkedHashSet<>();
        List<Object> values = new ArrayList<>();
        IntStream.Builder lines = IntStream.builder();
        for (Object source : sources) {
            if (!(source instanceof Branch from) || from.keys == null) {
                throw new InvalidFileException(
                        file, map.line(merge), "<< merges a map or a list of maps, and nothing else.");
            }
            for (int j = 0; j < from.keys.length; j++) {
                if ((from != map || j != merge) && keys.add(from.keys[j])) {
                    values.add(from.values[j]);
                    lines.add(from.line(j));
                }
            }
        }
        return new Branch(
                keys.toArray(String[]::new), values.toArray(), lines.build().toArray());
    }

    private InvalidFileException explain(MarkedYAMLException fault) {
        Mark mark = fault.getProblemMark();
        Mark start = fault.getContextMark();
        String problem = fault.getProblem().replaceAll("\\s+", " ");
        String context = start == null || start.getLine() == mark.getLine()
                ? ""
                : ", " + fault.getContext() + " from line " + (start.getLine() + 1);
        String hint = "";
        if (problem.contains("TAB")) {
            problem = "a tab stands where YAML wants spaces";
        } else if (mark.get_snippet().contains("${")) {
            hint = " Maybe put quotes around the value with ${...}.";
        } else if (problem.contains("block") || problem.contains("not allowed here")) {
            hint = " Maybe check the indentation.";
        }
        return new InvalidFileException(
                file,
                mark.getLine() + 1,
                "not valid YAML at column " + (mark.getColumn() + 1) + ": " + problem + context + "." + hint);
    }
}
