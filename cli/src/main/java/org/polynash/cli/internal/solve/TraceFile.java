package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.output.AtomicFile;
import org.polynash.analysis.internal.table.CsvWriter;
import org.polynash.cli.internal.console.Console;
import org.polynash.model.InvalidGameException;
import org.polynash.plugin.Polynash;

/** The exchanges of a search as CSV. A disk that fills up does not end the search; {@link #commit} reports it. */
public final class TraceFile implements AutoCloseable {
    private final Path path;
    private final AtomicFile file;
    private final CsvWriter table;
    private @Nullable IOException failure;

    /** The leading columns tell several searches apart. */
    public TraceFile(Path path, String... leadingColumns) {
        if (Console.isStandard(path)) {
            throw new InvalidGameException("--trace needs a file, since standard output is for the result.");
        }
        this.path = path;
        file = AtomicFile.open(path);
        table = new CsvWriter(
                file.writer(),
                Stream.concat(Stream.of(leadingColumns), Stream.of("step", "player", "from", "to", "packets"))
                        .toList());
    }

    /** The listener of one search, with its values for the leading columns. */
    public Consumer<Polynash.Exchange> listener(Object... leading) {
        return exchange -> write(leading, exchange);
    }

    private void write(Object[] leading, Polynash.Exchange exchange) {
        if (failure == null) {
            try {
                List<Object> cells = new ArrayList<>(List.of(leading));
                cells.addAll(List.of(
                        exchange.step(), exchange.player(), exchange.from(), exchange.to(), exchange.packets()));
                table.row(cells);
            } catch (UncheckedIOException fault) {
                failure = fault.getCause();
            }
        }
    }

    public void commit() {
        if (failure != null) {
            throw AtomicFile.unwritable(path, failure);
        }
        file.commit();
    }

    @Override
    public void close() {
        file.close();
    }
}
