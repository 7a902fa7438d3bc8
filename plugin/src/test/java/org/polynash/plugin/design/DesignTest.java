package org.polynash.plugin.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.optaplanner.core.config.localsearch.LocalSearchPhaseConfig;
import org.optaplanner.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import org.optaplanner.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;
import org.polynash.model.Cost;
import org.polynash.model.Firm;
import org.polynash.model.Game;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Oligopoly;
import org.polynash.model.Player;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;

class DesignTest {

    /** A leader sells q against two followers at the price 100 - x and no cost. It earns q (100 - q) / 3, so most at 50. */
    private static Design stackelberg() {
        return Design.of(choice -> Oligopoly.builder()
                        .market("m", Cost.parse("100 - x"))
                        .firm(Firm.builder("leader")
                                .capacity(choice.number("q"))
                                .minimum(choice.number("q"))
                                .build())
                        .firm(Firm.builder("a").build())
                        .firm(Firm.builder("b").build())
                        .build())
                .choose("q", 1, 90, 0.01)
                .maximize((choice, result) -> result.firms().get(0).profit());
    }

    /** One tenant of demand 10 on servers that are rented at a size. */
    private static Game servers(Choice choice) {
        Game.Builder game = Game.builder();
        Player.Builder tenant = Player.builder("t", 10);
        choice.numbers().forEach((server, size) -> {
            game.resource(server, Cost.parse("x"));
            tenant.cap(server, size);
        });
        return game.player(tenant.build()).build();
    }

    /** With k servers of 4 the bill is 100 / k, and each costs 8: the best is 25 + 32, with four. */
    private static Design renting(int servers) {
        Design design = Design.of(DesignTest::servers)
                .minimize((choice, result) -> result.totalCost()
                        + 2
                                * choice.numbers().values().stream()
                                        .mapToDouble(Number::doubleValue)
                                        .sum());
        IntStream.range(0, servers).forEach(server -> design.choose("s" + server, List.of(0, 4)));
        return design;
    }

    @Test
    void aLongRangeIsSearchedFromCoarseToFine() {
        Decision best = stackelberg().evaluationLimit(60).search();
        assertThat(best.choice().number("q")).isEqualTo(new BigFraction(50));
        assertThat(best.goal()).isCloseTo(2500.0 / 3, within(1e-6));
        assertThat(best.evaluations()).isEqualTo(60);
        assertThat(best.exhaustive()).isFalse();
        assertThat(best.result().isEquilibrium()).isTrue();
    }

    @Test
    void aRequirementHoldsTheChoiceBack() {
        Decision best = stackelberg()
                .requireAtLeast(
                        "the price",
                        (choice, result) -> result.markets().get(0).price().orElseThrow(),
                        20)
                .evaluationLimit(60)
                .search();
        assertThat(best.choice().number("q")).isEqualTo(new BigFraction(40));
    }

    @Test
    void allIsTriedIfItFits() {
        Decision best = renting(5).search();
        assertThat(best.goal()).isCloseTo(57, within(1e-6));
        assertThat(best.evaluations()).isEqualTo(32);
        assertThat(best.exhaustive()).isTrue();
    }

    @Test
    void tiesForThePeakAreCrossed() {
        // Ten pairs of hours, each with a van of its own. A pair is level at a surcharge of 2, and all tie for the peak
        // without one.
        Design design = Design.of(choice -> {
                    Game.Builder game = Game.builder();
                    choice.numbers()
                            .forEach((van, surcharge) -> game.resource(
                                            Resource.of(van + "a", Cost.polynomial(surcharge, 1))
                                                    .withBackground(2))
                                    .resource(van + "b", Cost.parse("x"))
                                    .player(Player.builder(van, 10)
                                            .resources(List.of(van + "a", van + "b"))
                                            .build()));
                    return game.build();
                })
                .minimizePeak((choice, result) -> result.resources().stream()
                        .mapToDouble(Result.ResourceOutcome::load)
                        .toArray());
        IntStream.range(0, 10).forEach(van -> design.choose("v" + van, 0, 7, 1));
        assertThat(design.evaluationLimit(500).search().goal()).isCloseTo(6, within(1e-6));
    }

    @Test
    void theSearchRepeatsOnAnyNumberOfThreads() {
        List<Set<Choice>> tried = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            Set<Choice> seen = ConcurrentHashMap.newKeySet();
            renting(14)
                    .requireAtLeast("nothing", (choice, result) -> seen.add(choice) ? 1 : 0, 0)
                    .evaluationLimit(150)
                    .threads(threads)
                    .search();
            tried.add(seen);
        }
        assertThat(tried.get(0)).hasSizeGreaterThan(100).isEqualTo(tried.get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "2"})
    void aUsersOwnConfigRunsCleanUnderFullAssert(String moveThreads) {
        SolverConfig config = new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withMoveThreadCount(moveThreads)
                .withPhases(new LocalSearchPhaseConfig()
                        .withAcceptorConfig(new LocalSearchAcceptorConfig().withEntityTabuSize(1))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(20))
                        .withTerminationConfig(new TerminationConfig().withStepCountLimit(12)));
        assertThat(renting(8).solverConfig(config).search().goal()).isCloseTo(57, within(1e-6));
    }

    @Test
    void whatNoChoiceMeetsIsNamed() {
        assertThatThrownBy(() -> renting(4)
                        .requireAtMost("the bill", (choice, result) -> result.totalCost(), 20)
                        .search())
                .isInstanceOf(InvalidGameException.class)
                .hasMessageContaining("none of all 16 choices has the bill at most 20")
                .hasMessageContaining("has the bill 25");
        assertThatThrownBy(() -> renting(2).search()).hasMessageContaining("needs 10, but its caps allow 8");
    }

    @Test
    void anInterruptEndsWithTheBestSoFar() {
        Thread caller = Thread.currentThread();
        AtomicInteger calls = new AtomicInteger();
        Decision best = stackelberg()
                .requireAtLeast(
                        "nothing",
                        (choice, result) -> {
                            if (calls.incrementAndGet() == 30) {
                                caller.interrupt();
                            }
                            return 1;
                        },
                        0)
                .threads(1)
                .search();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(best.evaluations()).isBetween(10, 34);
        assertThat(best.result().isEquilibrium()).isTrue();
    }

    @Test
    void otherEquilibriaAreWarnedOf() {
        Decision best = Design.of(choice -> Game.builder()
                        .resource("a", Cost.parse("1"))
                        .resource("b", Cost.parse("1"))
                        .player("p", choice.number("d"))
                        .build())
                .choose("d", List.of(1, 2))
                .minimize((choice, result) -> result.resources().get(0).load())
                .search();
        assertThat(best.warnings()).singleElement().asString().contains("the goal may differ", "indifferent");
    }

    @Test
    void theScorerGivesShortfallsAndRemembersWithinItsBound() {
        List<Integer> built = new ArrayList<>();
        // An answer of one pair counts as 51, so two fit.
        EquilibriumScorer<Integer> scorer = EquilibriumScorer.of(
                Polynash.defaults(),
                size -> {
                    built.add(size);
                    return Game.builder()
                            .resource(Resource.of("a", Cost.parse("x")).withLimit(8))
                            .player(Player.builder("p", size).cap(12).build())
                            .build();
                },
                110);
        assertThat(scorer.evaluate(5).result().orElseThrow().totalCost()).isEqualTo(25);
        assertThat(scorer.evaluate(11).shortfall()).isEqualTo(3);
        assertThat(scorer.evaluate(5).shortfall()).isZero();
        assertThat(scorer.evaluate(13).shortfall()).isEqualTo(1);
        assertThat(scorer.evaluate(11).result()).isEmpty();
        assertThat(built).containsExactly(5, 11, 13, 11);
        assertThatThrownBy(() -> scorer.evaluate(-1)).isInstanceOf(InvalidGameException.class);
    }

    @Test
    void aBuilderOfAGameReplacesItsPartsInPlace() {
        Game game = Game.builder()
                .name("g")
                .conduct(0.5)
                .resource("a", Cost.parse("x"))
                .resource("b", Cost.parse("x"))
                .player("p", 1)
                .build();
        Game changed =
                game.toBuilder().resource("a", Cost.parse("2x")).player("q", 2).build();
        assertThat(changed.resources()).containsExactly(Resource.of("a", Cost.parse("2x")), game.resource("b"));
        assertThat(changed.players()).extracting(Player::id).containsExactly("p", "q");
        assertThat(changed.conduct()).isEqualTo(game.conduct());
        assertThat(changed.name()).contains("g");
    }
}
