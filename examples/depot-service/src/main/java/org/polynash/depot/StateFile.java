package org.polynash.depot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import org.polynash.model.Game;
import org.polynash.model.Problem;
import org.polynash.model.Profile;
import org.polynash.model.Result;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** The depot's state in one file, which is replaced whole or not at all. */
@Component
final class StateFile {
    /**
     * All that a restart needs.
     *
     * @param plan a result file, which only its game can turn into a profile
     * @param lastCuts the kWh that the latest tick cut, by van
     * @param cuts the same over all ticks since each present van last said what it needs
     */
    record State(Game game, JsonNode plan, Map<String, BigDecimal> lastCuts, Map<String, BigDecimal> cuts) {}

    private final Path file;
    private final ObjectMapper mapper;

    StateFile(@Value("${depot.state}") String file, ObjectMapper mapper) {
        this.file = Path.of(file).toAbsolutePath();
        this.mapper = mapper;
    }

    /** A file that cannot be read stops the service, since starting empty would lose every van. */
    Optional<State> read() throws IOException {
        try {
            return Files.exists(file) ? Optional.of(mapper.readValue(file.toFile(), State.class)) : Optional.empty();
        } catch (IOException fault) {
            throw new IOException("The depot's state cannot be read from " + file + ".", fault);
        }
    }

    Profile planOf(State state) throws IOException {
        return mapper.readerFor(Profile.class)
                .withAttribute(Problem.class, state.game())
                .readValue(state.plan());
    }

    /** Returns once the state is on the disk. */
    void write(Result plan, Map<String, BigDecimal> lastCuts, Map<String, BigDecimal> cuts) {
        State state = new State((Game) plan.profile().problem(), mapper.valueToTree(plan), lastCuts, cuts);
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.write(
                    draft,
                    mapper.writeValueAsBytes(state),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException fault) {
            throw new UncheckedIOException("The depot's state cannot be saved in " + file + ".", fault);
        }
    }
}
