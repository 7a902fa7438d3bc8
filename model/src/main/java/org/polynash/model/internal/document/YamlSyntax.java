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
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.polynash.model.InvalidFileException;
import org.polynash.model.internal.number.Numbers;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads YAML 1.2 event by event, with anchors, aliases and {@code <<} merges. Tags are ignored: every scalar is text. */
final class YamlSyntax {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE = "<<";

    /** The parser copies a word once for each buffer that it spans, so a small buffer makes a long word quadratic. */
    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(1 << 18)
            .build();

    private final String file;
    private final NoBreakSpaces source;
    private final TreeBuilder tree;
    private final Map<String, Object> anchors = new HashMap<>();
    private final Deque<CollectionStartEvent> open = new ArrayDeque<>();

    /** The depths of the open maps that have a {@code <<} key without quotes. */
    private final BitSet merging = new BitSet();

    private long aliased;

    private YamlSyntax(Reader text, String file) {
        source = new NoBreakSpaces(text);
        this.file = file;
        tree = new TreeBuilder(file);
    }

    static Node read(Reader text, String file) throws IOException {
        YamlSyntax syntax = new YamlSyntax(text, file);
        StreamReader reader = new StreamReader(SETTINGS, syntax.source);
        try {
            Parser parser = new ParserImpl(SETTINGS, reader);
            while (!parser.checkEvent(Event.ID.StreamEnd)) {
                syntax.accept(parser.next());
            }
        } catch (MarkedYamlEngineException fault) {
            throw syntax.explain(fault);
        } catch (ReaderException fault) {
            throw new InvalidFileException(
                    file,
                    0,
                    String.format(
                            Locale.ROOT,
                            "the file holds the control character U+%04X. Maybe it is not a JSON or YAML file.",
                            fault.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException fault) {
            if (fault.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw new InvalidFileException(file, reader.getLine() + 1, "not valid YAML: " + fault.getMessage() + ".");
        }
        return syntax.tree.root();
    }

    private void accept(Event event) {
        int line = event.getStartMark().orElseThrow().getLine() + 1;
        if (event instanceof ScalarEvent scalar) {
            Mark end = scalar.getEndMark().orElseThrow();
            String text =
                    end.getLine() + 1 == line ? source.restore(scalar.getValue(), end.getIndex()) : scalar.getValue();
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
            add(resolve(alias.getAlias().getValue(), line), line);
        } else if (event instanceof CollectionStartEvent start) {
            requireOneDocument(line);
            tree.open(start.getEventId() == Event.ID.MappingStart, line);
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

    private void remember(Optional<Anchor> anchor, Object value) {
        anchor.ifPresent(name -> anchors.put(name.getValue(), value));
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

    private InvalidFileException explain(MarkedYamlEngineException fault) {
        Mark mark = fault.getProblemMark().orElseThrow();
        Mark start = fault.getContextMark().orElse(null);
        String problem = fault.getProblem().replaceAll("\\s+", " ");
        String context = start == null || start.getLine() == mark.getLine()
                ? ""
                : ", " + fault.getContext() + " from line " + (start.getLine() + 1);
        String hint = "";
        if (problem.contains("TAB")) {
            problem = "a tab stands where YAML wants spaces";
        } else if (mark.createSnippet().contains("${")) {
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
