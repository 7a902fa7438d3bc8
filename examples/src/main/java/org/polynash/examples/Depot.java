package org.polynash.examples;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.Verdict;

/** The made-up depot of the examples: vans charge over four hours, and the price of a kWh rises with the load. */
final class Depot {
    static final List<String> HOURS = List.of("20:00", "21:00", "22:00", "23:00");

    private static final List<Integer> BUILDING_LOADS = List.of(30, 22, 12, 8);
    private static final int CHARGER_KW = 11;

    private Depot() {}

    /** The depot with some vans. */
    static Game with(Player... vans) {
        Game.Builder game = Game.builder();
        for (int hour = 0; hour < HOURS.size(); hour++) {
            game.resource(Resource.of(HOURS.get(hour), price(0)).withBackground(BUILDING_LOADS.get(hour)));
        }
        Arrays.stream(vans).forEach(game::player);
        return game.build();
    }

    static Game withThreeVans() {
        return with(van("van-1", 20, 0), van("van-2", 24, 0), van("van-3", 15, 1));
    }

    /** Cents for a kWh, with a tariff on top. */
    static Cost price(int tariff) {
        return Cost.polynomial(20 + tariff, 0.25);
    }

    /** A van that is there from one of the hours on. */
    static Player van(String id, int kilowattHours, int firstHour) {
        return Player.builder(id, kilowattHours)
                .resources(HOURS.subList(firstHour, HOURS.size()))
                .cap(CHARGER_KW)
                .build();
    }

    /** Prints each van's kWh in each hour, and the validator's verdict. */
    static void print(Verdict verdict) {
        print(verdict.profile());
        System.out.println(verdict);
    }

    /** Prints each van's kWh in each hour that is left. */
    static void print(Profile profile) {
        Game game = (Game) profile.problem();
        List<String> hours = game.resources().stream().map(Resource::id).toList();
        System.out.println("kWh    " + String.join("  ", hours));
        for (Player van : game.players()) {
            System.out.print(van.id());
            for (String hour : hours) {
                System.out.printf(
                        Locale.ROOT, "%7.2f", profile.load(van.id(), hour).doubleValue());
            }
            System.out.println();
        }
    }

    /** Under limits the claim is a bound on what anyone gains by a change that keeps them. */
    static String claim(Result result) {
        Verdict verdict = result.verdict();
        return result.isEquilibrium()
                ? "certified: nobody gains more than " + verdict.gainBound().round(new MathContext(2, RoundingMode.UP))
                : "not certified: " + verdict;
    }
}
