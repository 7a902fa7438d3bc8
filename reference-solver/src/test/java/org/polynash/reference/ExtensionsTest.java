package org.polynash.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polynash.model.NoRoomException;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Verdict;
import org.polynash.model.testing.RandomGames;

/** Conduct, owners and tolls, against a list of every joint strategy. */
class ExtensionsTest {
    @Test
    void theValidatorAgreesWithBruteForceOnRandomProfilesAndTolls() {
        int content = 0;
        int games = 150;
        for (long seed = 0; seed < games; seed++) {
            TinyGame tiny = TinyGame.of(seed, true);
            Profile profile = randomProfile(tiny, RandomGames.random(~seed));
            Verdict verdict = Validator.validate(profile);
            BigFraction best = Collections.max(tiny.owners().stream()
                    .map(owner -> tiny.packetGain(owner, profile))
                    .toList());
            assertThat(verdict.deviation().isPresent())
                    .as("seed %d", seed)
                    .isEqualTo(best.compareTo(BigFraction.ZERO) > 0);
            verdict.deviation().ifPresent(move -> assertThat(move.gain()).isLessThanOrEqualTo(best));
            content += verdict.deviation().isEmpty() ? 1 : 0;
        }
        assertThat(content).isBetween(5, games / 2);
    }

    @Test
    void theBracketHoldsTheRegretOfFinerSplits() {
        int narrowed = 0;
        for (long seed = 0; seed < 40; seed++) {
            TinyGame tiny = TinyGame.of(seed, true);
            Profile profile = randomProfile(tiny, RandomGames.random(~seed));
            Verdict greedy = Validator.validate(profile);
            Verdict tight = Validator.tighten(greedy, 1e-9);
            double most = 0;
            for (List<Player> owner : tiny.owners()) {
                double regret = tiny.regret(owner, profile, 2).doubleValue();
                assertThat(tight.regret(owner.get(0).id()).doubleValue())
                        .as("seed %d", seed)
                        .isGreaterThan(regret - 1e-12);
                most = Math.max(most, regret);
            }
            assertThat(tight.achievedGain().doubleValue()).as("seed %d", seed).isGreaterThan(most * 0.999 - 1e-9);
            assertThat(tight.achievedGain()).isLessThanOrEqualTo(tight.maxRegret());
            narrowed += tight.maxRegret().compareTo(greedy.maxRegret()) < 0 ? 1 : 0;
        }
        assertThat(narrowed).isGreaterThan(10);
    }

    @Test
    void theReferenceSolverEndsInATolledEquilibriumOrShowsThatThereIsNoRoom() {
        int tolled = 0;
        int refused = 0;
        for (long seed = 0; seed < 250; seed++) {
            TinyGame tiny = TinyGame.of(seed, seed % 5 > 0);
            if (!tiny.hasRoom()) {
                assertThatThrownBy(() -> ReferenceSolver.solve(tiny.game(), TinyGame.PACKET))
                        .isInstanceOfSatisfying(
                                NoRoomException.class,
                                witness -> assertThat(witness.needed()).isGreaterThan(witness.allowed()));
                refused++;
                continue;
            }
            Profile profile =
                    ReferenceSolver.solve(tiny.game(), TinyGame.PACKET).profile();
            assertThat(Validator.validate(profile).isIntegralEquilibrium())
                    .as("seed %d", seed)
                    .isTrue();
            tiny.owners()
                    .forEach(owner ->
                            assertThat(tiny.packetGain(owner, profile)).isEqualByComparingTo(BigFraction.ZERO));
            for (Resource resource : tiny.game().resources()) {
                if (resource.limit().isPresent()) {
                    int side = TinyGame.total(profile, resource.id())
                            .compareTo(resource.limit().get());
                    int toll = profile.toll(null, resource.id()).compareTo(BigFraction.ZERO);
                    assertThat(side).isLessThanOrEqualTo(0);
                    assertThat(toll == 0 || (toll > 0 && side == 0)).isTrue();
                    tolled += toll;
                }
            }
        }
        assertThat(tolled).isGreaterThan(30);
        assertThat(refused).isGreaterThan(10);
    }

    private static Profile randomProfile(TinyGame tiny, Random random) {
        Map<Player, List<Integer>> rows = new LinkedHashMap<>();
        tiny.game()
                .players()
                .forEach(player -> rows.put(player, TinyGame.pick(tiny.rows().strategies(player), random)));
        Map<String, BigFraction> tolls = new HashMap<>();
        tiny.game().resources().stream()
                .filter(resource -> resource.limit().isPresent())
                .forEach(resource -> tolls.put(resource.id(), new BigFraction(random.nextInt(4), 3)));
        return tiny.profile(rows, tolls);
    }
}
