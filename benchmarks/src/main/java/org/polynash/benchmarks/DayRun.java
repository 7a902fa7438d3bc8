package org.polynash.benchmarks;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Player;
import org.polynash.model.Profile;
import org.polynash.model.Resource;
import org.polynash.model.Result;
import org.polynash.model.ResultFiles;
import org.polynash.model.internal.number.Ratio;
import org.polynash.plugin.GameChange;
import org.polynash.plugin.LivePlanner;
import org.polynash.plugin.Polynash;

/**
 * A process that runs a made-up depot through a day of quarter hours on a {@link LivePlanner}. Each tick closes one
 * of 36 slots, opens the next, and replaces each van that leaves by one like it. Stays and tariffs repeat after 72 ticks,
 * so the first 24 and the last 24 are the same work. Every other van has a meter that counts whole Wh. It fails unless every plan is certified, the transformer's
 * limit binds and holds, and every van leaves with its energy.
 */
final class DayRun {
    private static final int TICKS = 96;
    private static final int COMPARED_TICKS = 24;
    /** Until the first vans have left and the compiler is warm, ticks do not compare. */
    private static final int EVE = 48;

    private static final int VANS = 500;
    private static final int HORIZON = 36;
    private static final List<Integer> STAYS = List.of(18, 24, 36);
    private static final BigFraction CHARGER = new BigFraction(11, 4);
    private static final BigFraction WH = new BigFraction(1, 1000);
    private static final int TRANSFORMER = 640;

    private record Habit(int stay, BigFraction perSlot, boolean metered) {}

    private record Van(String id, Habit habit, BigFraction demand, int leaves) {}

    private record Tick(double seconds, int packetDigits, int resultBytes) {}

    private final Random random = new Random(1);
    private final Map<Van, BigFraction> delivered = new LinkedHashMap<>();
    private int arrivals;
    private int fullSlots;

    private DayRun() {}

    public static void main(String[] arguments) throws IOException {

        DayRun day = new DayRun();
        List<Tick> ticks = day.run();
        System.out.println(ticks.stream().mapToDouble(Tick::seconds).sum()
                + " median tick, digits of a packet and largest result in the first "
                + COMPARED_TICKS + " ticks: " + summary(ticks.subList(0, COMPARED_TICKS)) + "; in the last:  "
                + summary(ticks.subList(TICKS - COMPARED_TICKS, TICKS)) + "; " + day.fullSlots + " slots at the limit");
    }

    private static String summary(List<Tick> ticks) {
        return String.format(
                Locale.ROOT,
                "%.0f ms, %d, %d kB",
                1000 * ticks.stream().map(Tick::seconds).sorted().toList().get(ticks.size() / 2),
                ticks.stream().mapToInt(Tick::packetDigits).max().orElseThrow(),
                ticks.stream().mapToInt(Tick::resultBytes).max().orElseThrow() / 1000);
    }

    private List<Tick> run() throws IOException {
        Game.Builder depot = Game.builder();
        IntStream.range(0, HORIZON).forEach(slot -> depot.resource(slot(slot)));
        for (int van = 0; van < VANS; van++) {
            int stay = STAYS.get(random.nextInt(STAYS.size()));
            Habit habit = new Habit(stay, new BigFraction(40 + random.nextInt(80), 100), van % 2 == 0);
            depot.player(arrival(habit, 0, 1 + random.nextInt(stay)));
        }
        List<Tick> ticks = new ArrayList<>();
        try (LivePlanner planner = LivePlanner.start(Polynash.defaults(), depot.build(), PolynashRun::certified)) {
            int firstDigits = digits(planner.plan());
            for (int now = 0; now < EVE + TICKS; now++) {
                GameChange change = endOf(now, planner.plan().profile());
                long start = System.nanoTime();
                Result plan = PolynashRun.certified(planner.submit(change).join());
                double seconds = (System.nanoTime() - start) / 1e9;
                require(digits(plan) <= firstDigits + 1, "the packets shrink");
                boolean compared = now >= EVE && (now - EVE < COMPARED_TICKS || now - EVE >= TICKS - COMPARED_TICKS);
                ticks.add(new Tick(seconds, digits(plan), compared ? bytes(plan) : 0));
            }
        }
        require(fullSlots > 0, "the limit never binds");
        return ticks.subList(EVE, EVE + TICKS);
    }

    private static int digits(Result plan) {
        return plan.profile().packetSize().getDenominator().toString().length();
    }

    private static int bytes(Result plan) throws IOException {
        StringWriter file = new StringWriter();
        ResultFiles.write(plan, file);
        return file.getBuffer().length();
    }

    /** Books what the slot delivered, and describes the next tick as one change. */
    private GameChange endOf(int now, Profile plan) {
        String slot = name(now);
        Map<String, BigFraction> readings = new HashMap<>();
        BigFraction total = slot(now).background();
        for (Van van : List.copyOf(delivered.keySet())) {
            BigFraction load = plan.load(van.id(), slot);
            total = total.add(load);
            if (van.habit().metered()) {
                load = WH.multiply(Ratio.of(load.divide(WH)).ceiling());
                readings.put(van.id(), load);
            }
            delivered.merge(van, load, BigFraction::add);
        }
        BigFraction room = new BigFraction(TRANSFORMER).subtract(total);
        require(Ratio.of(room).signum() >= 0, "the limit is broken in " + slot);
        fullSlots += now >= EVE && room.compareTo(WH) < 0 ? 1 : 0;
        GameChange change = GameChange.close(slot, readings).andThen(GameChange.open(slot(now + HORIZON)));
        for (Van van : List.copyOf(delivered.keySet())) {
            if (van.leaves() == now + 1) {
                BigFraction extra =
                        Objects.requireNonNull(delivered.remove(van)).subtract(van.demand());
                require(Ratio.of(extra).signum() >= 0 && extra.compareTo(WH) < 0, van.id() + " did not get its energy");
                change = change.andThen(GameChange.leave(van.id()))
                        .andThen(GameChange.arrive(
                                arrival(van.habit(), now + 1, van.habit().stay())));
            }
        }
        return change;
    }

    /** Names have one length, so that they do not make a result grow. */
    private static String name(int slot) {
        return "t" + (1000 + slot);
    }

    /** A tariff that is cheap for two hours in six, so that the vans crowd there. */
    private static Resource slot(int slot) {
        return Resource.of(name(slot), Cost.polynomial(slot % 24 < 8 ? 12 : 30, 0.02))
                .withBackground(60 + 5 * Math.abs(slot % 12 - 6))
                .withLimit(TRANSFORMER);
    }

    private Player arrival(Habit habit, int now, int slots) {
        BigFraction demand = habit.perSlot().multiply(slots);
        Van van = new Van("van-" + (10_000 + arrivals++), habit, demand, now + slots);
        delivered.put(van, BigFraction.ZERO);
        return Player.builder(van.id(), demand)
                .resources(
                        IntStream.range(now, now + slots).mapToObj(DayRun::name).toList())
                .cap(CHARGER)
                .build();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalStateException(fault);
        }
    }
}
