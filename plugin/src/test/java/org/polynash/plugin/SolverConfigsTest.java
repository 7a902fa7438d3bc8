package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.io.jaxb.SolverConfigIO;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.polynash.model.testing.RandomGames;

class SolverConfigsTest {
    @TempDir
    Path folder;

    private static String xml(SolverConfig config) {
        StringWriter text = new StringWriter();
        new SolverConfigIO().write(config, text);
        return text.toString();
    }

    static SolverConfig resource(String name) {
        return SolverConfig.createFromXmlResource("org/polynash/plugin/" + name + ".xml");
    }

    private Polynash withXml(String body) throws IOException {
        return Polynash.defaults().withSolverConfig(Files.writeString(folder.resolve("mine.xml"), body));
    }

    @Test
    void theConfigsBuiltInCodeAreTheXmlResources() {
        assertThat(xml(SolverConfigs.standard())).isEqualTo(xml(resource("default")));
        assertThat(xml(SolverConfigs.bestResponses())).isEqualTo(xml(resource("best-response")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "best-response", "tabu", "late-acceptance", "simulated-annealing"})
    void runsCleanUnderFullAssert(String name) {
        Polynash polynash = Polynash.defaults()
                .withSolverConfig(name, resource(name).withEnvironmentMode(EnvironmentMode.FULL_ASSERT));
        boolean heuristic = !List.of("default", "best-response").contains(name);
        for (long seed = 1; seed <= 2; seed++) {
            for (Problem problem : List.of(RandomGames.mixed(seed), RandomGames.markets(seed))) {
                Result result = (heuristic ? polynash.withStepLimit(5) : polynash).solve(problem);
                assertThat(result.isEquilibrium() || (heuristic && result.run().steps() == 5))
                        .as("%s", result)
                        .isTrue();
            }
        }
    }

    @Test
    void optaPlannersOwnMovesLeaveAFeasibleBestSolution() throws IOException {
        Polynash polynash =
                withXml("\uFEFF<solver><environmentMode>FULL_ASSERT</environmentMode><localSearch><changeMoveSelector/>"
                        + "<acceptor><entityTabuSize>1</entityTabuSize></acceptor><forager><acceptedCountLimit>3</acceptedCountLimit></forager>"
                        + "</localSearch></solver>");

        Result result = polynash.withPacketRule(PacketRule.paper(1e-30))
                .withStepLimit(20)
                .solve(PolynashTest.twoLinks());

        assertThat(result.verdict().infeasibility()).isEmpty();
        assertThat(result.run().stop()).isEqualTo(Result.Stop.STEP_LIMIT);
    }

    @Test
    void aBadConfigIsRefusedWithItsFileAndCause() {
        assertThatThrownBy(() -> withXml("<solver>\n<localSerch/>\n</solver>"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll("mine.xml:2", "localSerch");
        assertThatThrownBy(() -> withXml("\uFEFF<solver>\r\n<localSearch>\r\n</solver>"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll("mine.xml:3", "well-formed");
        assertThatThrownBy(() -> withXml("<solver>\n<randomSeed>seven</randomSeed></solver>"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll("mine.xml:2", "seven");
        assertThatThrownBy(() -> withXml("<solver><solutionClass>no.Such</solutionClass></solver>"))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContainingAll("mine.xml", "no.Such");
        assertThatThrownBy(() -> Polynash.defaults().withSolverConfig(folder.resolve("absent.xml")))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining("absent.xml");
        assertThatThrownBy(() -> Polynash.defaults().withSolver("tabbu"))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContainingAll("tabbu", "late-acceptance");
    }
}
