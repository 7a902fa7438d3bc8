package org.polynash.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Storage;
import org.polynash.model.Verdict;
import org.polynash.model.internal.lattice.Packets;
import org.polynash.model.internal.number.Numbers;
import org.polynash.plugin.internal.search.IncrementalScore;
import org.polynash.reference.Validator;

/** Verdicts and scores on games with storage, against each owner's bill at every schedule that its store has. */
class StorageVerdictTest {
    private static final List<String> SLOTS = List.of("a", "b");

    /** A store and a van, perhaps of one owner, on straight or slightly curved costs. */
    private static Game game(Random random) {
        Game.Builder game = Game.builder().conduct(new BigFraction(random.nextInt(3), 2));
        SLOTS.forEach(id -> game.resource(Resource.of(
                        id, Cost.polynomial(random.nextInt(30) - 12, 1 + random.nextInt(3), random.nextInt(2) / 10.0))
                .withBackground(random.nextInt(4))));
        Player.Builder store = Player.builder("store", random.nextInt(2))
                .cap(2)
                .storage(Storage.of(3, 2)
                        .withInitial(1)
                        .withEfficiency(new BigFraction(2 + random.nextInt(3), 4))
                        .withWear(random.nextInt(2)));
        Player.Builder van = Player.builder("van", 2).cap(2);
        if (random.nextBoolean()) {
            store.owner("o");
            van.owner("o");
        }
        return game.player(store.build()).player(van.build()).build();
    }

    private static List<Profile> profiles(Game game) {
        List<Profile> profiles = new ArrayList<>();
        for (int code = 0; code < 243; code++) {
            int[] n = {code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3, code / 81};
            int level = 1 + n[0] - n[1];
            if (level >= 0
                    && level + n[2] - n[3] == 1 + game.player("store").demand().intValue()) {
                profiles.add(Profile.builder(game, 1)
                        .packets("store", "a", BigInteger.valueOf(n[0]))
                        .discharged("store", "a", BigInteger.valueOf(n[1]))
                        .packets("store", "b", BigInteger.valueOf(n[2]))
                        .discharged("store", "b", BigInteger.valueOf(n[3]))
                        .packets("van", "a", BigInteger.valueOf(n[4]))
                        .packets("van", "b", BigInteger.valueOf(2 - n[4]))
                        .build());
            }
        }
        return profiles;
    }

    private static BigFraction load(Game game, Profile profile, List<String> players, String slot) {
        BigFraction efficiency = game.player("store").storage().orElseThrow().efficiency();
        return players.stream()
                .map(id -> new BigFraction(profile.packets(id, slot))
                        .subtract(efficiency.multiply(profile.discharged(id, slot))))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    /** What some players believe that they pay after changing one profile to another. */
    private static BigFraction bill(Game game, List<String> team, Profile before, Profile after) {
        BigFraction bill = BigFraction.ZERO;
        for (String slot : SLOTS) {
            Resource resource = game.resource(slot);
            Function<Profile, BigFraction> price = profile -> resource.cost()
                    .orElseThrow()
                    .value(resource.background().add(load(game, profile, List.of("store", "van"), slot)));
            BigFraction believed = price.apply(before)
                    .add(game.conduct().multiply(price.apply(after).subtract(price.apply(before))));
            bill = bill.add(believed.multiply(load(game, after, team, slot)))
                    .add(game.player("store").storage().orElseThrow().wear().multiply(after.discharged("store", slot)));
        }
        return bill;
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noScheduleGainsMoreThanTheBoundAndAStatedExchangeGains(int seed) {
        Game game = game(new Random(seed));
        boolean owned = game.player("van").owner().isPresent();
        List<String> team = owned ? List.of("store", "van") : List.of("store");
        List<Profile> profiles = profiles(game);
        for (Profile profile : profiles) {
            BigFraction gain = profiles.stream()
                    .filter(other -> owned || other.packets("van", "a").equals(profile.packets("van", "a")))
                    .map(other -> bill(game, team, profile, profile).subtract(bill(game, team, profile, other)))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            Verdict verdict = Validator.validate(profile);
            assertThat(Numbers.exact(verdict.regret("store"))).isGreaterThanOrEqualTo(gain);
            assertThat(Numbers.exact(Validator.tighten(verdict, 1e-6).regret("store")))
                    .isGreaterThanOrEqualTo(gain);
            verdict.deviation()
                    .filter(move -> team.contains(move.player()))
                    .ifPresent(move -> assertThat(move.gain()).isLessThanOrEqualTo(gain));
            IncrementalScore score = new IncrementalScore(Packets.of(profile));
            assertThat(score.totalGain().signum() > 0)
                    .isEqualTo(verdict.deviation().isPresent());
            verdict.deviation()
                    .ifPresent(
                            move -> assertThat(score.gain(0).max(score.gain(1)).doubleValue())
                                    .isCloseTo(move.gain().doubleValue(), within(1e-6)));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theWarmStartAndBestResponsesAloneAgreeOnTheTotals(int seed) {
        Game game = game(new Random(seed));
        Result warm = Polynash.defaults().solve(game);
        Result exchanged = Polynash.defaults().withSolver("best-response").solve(game);
        assertThat(List.of(warm, exchanged)).allMatch(Result::isEquilibrium);
        assertThat(exchanged.resources().get(0).load())
                .isCloseTo(warm.resources().get(0).load(), within(0.01));
    }
}
