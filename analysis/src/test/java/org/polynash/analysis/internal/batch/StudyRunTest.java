package org.polynash.analysis.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.analysis.Findings;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.internal.report.DataTable;
import org.polynash.analysis.internal.report.Page;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Limit;
import org.polynash.model.Problem;
import org.polynash.model.ResultFiles;
import org.polynash.plugin.Polynash;
import org.polynash.reference.Validator;

class StudyRunTest {
    @TempDir
    Path folder;

    /** One player on x and 3x, who puts three quarters of its demand on the first. */
    private static Game game(int demand) {
        return Game.builder()
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("3x"))
                .player("p", demand)
                .build();
    }

    private StudyOptions options() {
        return StudyOptions.defaults().withOutput(folder).withThreads(3);
    }

    private static Findings study(StudyOptions options, Integer... demands) throws InterruptedException {
        try (StudyRun run = new StudyRun(options)) {
            Consumer<List<Object>> table = run.table(
                    "loads.csv",
                    DataTable.<List<Object>>streamed()
                            .value("demand", row -> row.get(0))
                            .value("status", row -> row.get(1))
                            .value("load", row -> row.get(2)));
            run.forEach(
                    List.of(demands),
                    "day",
                    (demand, log) -> {
                        RunOutcome solved =
                                log.solve(List.of("../Site:1", "day " + demand), () -> game(demand), options.solver());
                        return List.of(
                                demand,
                                solved.status(),
                                solved.equilibrium()
                                        .<Object>map(result -> Math.round(
                                                result.resources().get(0).load()))
                                        .orElse(""));
                    },
                    table);
            return run.finish("headline", run.verdictOn(new Page("Study", "")));
        }
    }

    @Test
    void rowsComeInTheOrderOfTheItems() throws InterruptedException {
        Findings findings = study(options(), 400, 4, 40, 8);
        assertThat(folder.resolve("loads.csv"))
                .hasContent(
                        "demand,status,load\n400,equilibrium,300\n4,equilibrium,3\n40,equilibrium,30\n8,equilibrium,6");
        assertThat(findings.unsettled()).isZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("loads.csv", "report.html");
        assertThat(folder.resolve("report.html")).content().contains("4 of 4 games ended in a certified equilibrium");
    }

    @Test
    void savedGamesStayInTheirFolderKeepApartAndVerify() throws InterruptedException {
        study(options().withSavedGames(true), 4, 4);
        Path games = folder.resolve("games");
        assertThat(games.toFile().list()).hasSize(4).contains("Site-1_day-4.game.json", "Site-1_day-4_2.result.json");
        Problem saved = GameFiles.read(games.resolve("Site-1_day-4.game.json"));
        assertThat(Validator.validate(ResultFiles.read(games.resolve("Site-1_day-4.result.json"), saved))
                        .isIntegralEquilibrium())
                .isTrue();
    }

    @Test
    void aStoppedSearchIsNoEquilibriumAndLikeWarningsAreToldOnce() throws InterruptedException {
        Findings findings = study(
                options().withSolver(Polynash.defaults().withSolver("tabu").withStepLimit(0)), 4, 8, 12);
        assertThat(findings.unsettled()).isEqualTo(3);
        assertThat(findings.warnings()).singleElement().asString().contains("day 4", "step limit", "2 more like it");
        assertThat(folder.resolve("loads.csv")).content().contains("8,not-equilibrium,");
    }

    @Test
    void aRefusedOrInterruptedStudyLeavesTheEarlierTables() throws IOException {
        Files.writeString(folder.resolve("loads.csv"), "earlier");
        assertThatThrownBy(() -> study(options(), 4, -1))
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("day -1: ");
        assertThatThrownBy(() -> study(
                        options().withProgress(now -> {
                            if (now.done() == 1) {
                                Thread.currentThread().interrupt();
                            }
                        }),
                        4,
                        8,
                        12))
                .isInstanceOf(InterruptedException.class);
        assertThatThrownBy(() -> study(options().withInputs(List.of(folder.resolve("./loads.csv"))), 4))
                .isInstanceOf(InvalidFileException.class)
                .hasMessageContaining("would replace it");
        assertThat(folder.toFile().list()).containsExactly("loads.csv");
        assertThat(folder.resolve("loads.csv")).hasContent("earlier");
    }

    @Test
    void aGameWithoutRoomIsInfeasibleAndTheStudyGoesOn() throws InterruptedException {
        List<Status> statuses = new ArrayList<>();
        try (StudyRun run = new StudyRun(options())) {
            run.forEach(
                    List.of(3, 4),
                    "day",
                    (cap, log) -> log.solve(
                                    List.of("cap " + cap),
                                    () -> game(4).withLimit(Limit.builder("all")
                                            .each()
                                            .cap(cap / 2.0)
                                            .build()),
                                    Polynash.defaults())
                            .status(),
                    statuses::add);
            Findings findings = run.finish("", new Page("Study", ""));
            assertThat(findings.unsettled()).isZero();
            assertThat(findings.warnings()).anyMatch(warning -> warning.startsWith("cap 3: there is no room"));
        }
        assertThat(statuses).containsExactly(Status.INFEASIBLE, Status.EQUILIBRIUM);
    }

    @Test
    void onlyAFewItemsAreInHandAtATime() throws InterruptedException {
        AtomicInteger started = new AtomicInteger();
        try (StudyRun run = new StudyRun(options())) {
            run.forEach(
                    IntStream.range(0, 1000).boxed().toList(),
                    "hour",
                    (hour, log) -> {
                        started.incrementAndGet();
                        return hour;
                    },
                    hour -> assertThat(started.get() - hour).isLessThan(20));
        }
        assertThat(started).hasValue(1000);
    }
}
