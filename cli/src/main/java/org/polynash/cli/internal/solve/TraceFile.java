package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polynash.cli.internal.console.AtomicFile;
import org.polynash.cli.internal.table.CsvWriter;
import org.polynash.plugin.Polynash;

/** The exchanges of a search as CSV. A disk that fills up does not end the search; {@link #commit} reports it. */
final class TraceFile implements Consumer<Polynash.Exchange>, AutoCloseable {
    private final Path path;
    private final AtomicFile file;
    private final CsvWriter table;
    private @Nullable IOException failure;

    TraceFile(Path path) {
        this.path = path;
        file = AtomicFile.open(path);
        table = new CsvWriter(file.writer(), "step", "player", "from", "to", "packets");
    }

    @Override
    public void accept(Polynash.Exchange exchange) {
        if (failure == null) {
            try {
                table.row(exchange.step(), exchange.player(), exchange.from(), exchange.to(), exchange.packets());
            } catch (UncheckedIOException fault) {
                failure = fault.getCause();
            }
        }
    }

    void commit() {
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
