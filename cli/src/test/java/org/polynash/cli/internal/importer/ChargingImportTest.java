package org.polynash.cli.internal.importer;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Player;
import org.polynash.model.Units;
import org.polynash.model.internal.number.Numbers;

class ChargingImportTest {
    private static final String HEADER = "id,arrival,departure,kWh\n";
    private static final String MORNING = HEADER + "a,2024-03-04 08:20,2024-03-04 10:30,5\n";

    @TempDir
    Path folder;

    /** Imports at 6 kW into slots of an hour, unless the flags say otherwise. */
    private static Session imported(String table, Object... flags) {
        List<Object> args = new ArrayList<>(List.of("import", "charging", "-"));
        args.addAll(List.of(flags));
        args.addAll(args.contains("--power") ? List.of() : List.of("--power", "6"));
        args.addAll(args.contains("--slot") ? List.of() : List.of("--slot", "1h"));
        return Session.run(table, args.toArray());
    }

    private static Game game(String table, Object... flags) {
        return (Game) imported(table, flags).problem();
    }

    private static Map<String, String> caps(Game game, String player) {
        Map<String, String> caps = new LinkedHashMap<>();
        game.resourcesOf(player)
                .forEach(slot -> caps.put(
                        slot, Numbers.text(game.player(player).cap(slot).orElseThrow())));
        return caps;
    }

    private static List<String> backgrounds(Game game) {
        return game.resources().stream()
                .map(slot -> Numbers.text(slot.background()))
                .toList();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("base.csv"), text);
    }

    @Test
    void aCapIsExactlyThePowerTimesTheTimePluggedIn() {
        assertThat(caps(game(MORNING, "--power", "7.4"), "a"))
                .containsExactly(
                        entry("2024-03-04 08:00", "74/15"),
                        entry("2024-03-04 09:00", "7.4"),
                        entry("2024-03-04 10:00", "3.7"));
    }

    @ParameterizedTest
    @CsvSource({"1h,1", "15m,1/4", "10min,1/6"})
    void thePriceMeansTheSameAtEverySlotLength(String slot, String hours) {
        Cost cost = game(MORNING, "--slot", slot, "--price", "1 + 2x + 3x^2")
                .resources()
                .get(0)
                .cost()
                .orElseThrow();
        assertThat(cost.value(Numbers.parse(hours).multiply(10))).isEqualTo(new BigFraction(321));
    }

    @Test
    void anOverlayWrapsAtMidnightAndAddsUpTheCapsOfALongStay() {
        Session session = imported(
                HEADER + "a,2024-03-04 18:00,2024-03-06 03:00,9\nb,2024-03-09 07:00,2024-03-09 07:00,0\n",
                "--overlay",
                "--slot",
                "6h",
                "--power",
                "1");
        assertThat(caps((Game) session.problem(), "a"))
                .containsExactly(entry("18:00", "12"), entry("00:00", "9"), entry("06:00", "6"), entry("12:00", "6"));
        assertThat(caps((Game) session.problem(), "b")).containsExactly(entry("06:00", "0"));
        assertThat(session.err()).contains("stacked 2 days", "a kWh costs 0.1 + 0.0001x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Session ID;Start_plugin;Start_hour;End_plugout;El_kWh\na;04.03.2024 08:20;8;04.03.2024 10:30;5,0",
                "kwhTotal,sessionId,created,ended,startTime,endTime\n5,a,0024-03-04 08:20:00,0024-03-04 10:30:00,8,10",
                "ID,Start Date,Start Time,End Date,End Time,Energy (Wh)\na,4 Mar 2024,8:20 AM,4 Mar 2024,10:30 AM,5000",
                "id,Date,Start,End,Price per kWh,Energy\na,2024-03-04,08:20,10:30,0.3,5 kWh",
                "id,connectionTime,disconnectTime,doneChargingTime,kWhDelivered\na,2024-03-04T08:20Z,2024-03-04T11:30+01:00,2024-03-04T09:00Z,5",
                "id,ut,inn,MWh\na,2024-03-04 10:30,2024-03-04 08:20,0.005"
            })
    void operatorsLayoutsGiveTheSameGame(String table) {
        assertThat(imported(table).out())
                .isNotEmpty()
                .isEqualTo(imported(MORNING).out());
    }

    @Test
    void anAmbiguousColumnNamesTheFlagThatSettlesIt() {
        String table = "id,d,t1,t2,kWh AC,kWh DC\na,2024-03-04,08:20,10:30,5,4\n";
        assertThat(imported(table).refusal()).contains("standard input:1", "--arrival");
        assertThat(imported(table, "--arrival", "d,t1", "--departure", "2,4").refusal())
                .contains("\"kWh AC\", \"kWh DC\"", "--energy");
        assertThat(imported(table, "--arrival", "d,t1", "--departure", "2,4", "--energy", "kwh ac")
                        .out())
                .isEqualTo(imported(MORNING).out());
    }

    @Test
    void withOneDateAnEarlierDepartureIsOnTheNextDay() {
        Session session = imported("id,date,start,end,kWh\na,2024-03-04,23:00,00:30,1\n");
        assertThat(caps((Game) session.problem(), "a"))
                .containsExactly(entry("2024-03-04 23:00", "6"), entry("2024-03-05 00:00", "3"));
        assertThat(session.err()).contains("on the next day");
    }

    @Test
    void aZoneGivesAStayAcrossAClockChangeItsTrueLength() {
        String night = HEADER + "a,2024-03-31 01:00,2024-03-31 04:00,1\n";
        assertThat(caps(game(night), "a")).hasSize(3);
        assertThat(caps(game(night, "--zone", "Europe/Oslo"), "a")).hasSize(2);
        assertThat(caps(
                        game(
                                HEADER + "a,2024-07-01T10:00Z,2024-07-01T11:00Z,1\n",
                                "--overlay",
                                "--zone",
                                "Europe/Oslo"),
                        "a"))
                .containsOnlyKeys("12:00");
    }

    @Test
    void nothingIsDroppedOrChangedWithoutItsFlagAndEveryKwhIsAccountedFor() {
        String table = MORNING + "b,2024-03-04 09:00,NA,2.5\nc,2024-03-04 09:00,2024-03-04 08:00,1\n"
                + "d,2024-03-04 09:00,2024-03-04 09:30,4.25\ne,2024-03-04 09:00,2024-03-04 10:00,0\nf,2024-03-05 00:00,,7\n";
        assertThat(imported(table).refusal()).contains("standard input:3: the departure is missing", "--skip-bad-rows");
        assertThat(imported(table, "--skip-bad-rows").refusal())
                .contains("standard input:5", "needs 4.25 kWh", "allow 3 kWh", "--trim-demand");
        Session session =
                imported(table, "--skip-bad-rows", "--trim-demand", "--from", "2024-03-04", "--to", "2024-03-04");
        assertThat(session.err())
                .contains(
                        "read 6 records with 19.75 kWh",
                        "left out 1 record with 7 kWh",
                        "skipped 2 records with 3.5 kWh, on lines 3, 4",
                        "trimmed 1 record by 1.25 kWh",
                        "kept 3 records with 8 kWh");
        assertThat(((Game) session.problem()).players())
                .extracting(player -> player.id() + "=" + player.demand())
                .containsExactly("a=5", "d=3", "e=0");
    }

    @Test
    void repeatedAndEmptyIdsAreToldApart() {
        String rest = ",2024-03-04 08:00,2024-03-04 09:00,1\n";
        assertThat(game(HEADER + "a" + rest + "a" + rest + rest).players())
                .extracting(Player::id)
                .containsExactly("a", "a#2", "3");
    }

    @Test
    void yamlHoldsTheSameGameWhateverTheIds() {
        Path yaml = folder.resolve("game.YML");
        assertThat(imported(MORNING.replace("\na,", "\n\"no: #\\\"\"\u0007é\","), "--power", "7.4", "--output", yaml)
                        .code())
                .isZero();

        assertThat(caps((Game) GameFiles.read(yaml), "no: #\\\"\u0007é"))
                .isEqualTo(caps(game(MORNING, "--power", "7.4"), "a"));
        assertThat(GameFiles.read(yaml).units()).isEqualTo(new Units("kWh", "kW", BigFraction.ONE, ""));
    }

    @Test
    void theBaselineChargesOnArrival() {
        Path baseline = folder.resolve("baseline.csv");
        imported(HEADER + "=a,2024-03-04 23:20,2024-03-05 06:00,11.0001\n", "--overlay", "--baseline", baseline);
        assertThat(baseline).hasContent("player,resource,load\n'=a,23:00,4\n'=a,00:00,6\n'=a,01:00,1.0001\n");
    }

    @Test
    void aBaseLoadIsConvertedScaledAndShifted() throws IOException {
        Path base = file("stamp,load (MW)\n2024-03-04 10:00,1\n2024-03-04 11:00,3\n2024-03-04 12:00,2\n");
        Session session =
                imported(MORNING, "--slot", "30m", "--base-load", base, "--base-scale", "0.01", "--base-shift", "-2");
        assertThat(backgrounds((Game) session.problem())).containsExactly("5", "5", "15", "15", "10");
        assertThat(session.err()).contains("in MW", "peaks at 30 kW in the slot 2024-03-04 09:00");
        assertThat(imported(MORNING, "--base-load", base).refusal())
                .contains("do not cover 2 slots", "2024-03-04 08:00", "--base-shift");
    }

    @Test
    void underAnOverlayTheDaysOfABaseLoadAreAveraged() throws IOException {
        Path base =
                file("when,kWh\n2020-01-01 00:00,12\n2020-01-01 12:00,24\n2020-01-02 00:00,36\n2020-01-02 12:00,NA\n");
        assertThat(backgrounds(game(MORNING, "--overlay", "--slot", "6h", "--base-load", base)))
                .containsExactly("12", "12", "12", "12");
        assertThat(backgrounds(game(MORNING, "--overlay", "--slot", "12h", "--base-load", base, "--base-unit", "kW")))
                .containsExactly("288", "288");
    }

    @Test
    void aBaseLoadInDoubtIsRefused() throws IOException {
        assertThat(imported(MORNING, "--base-load", file("time,raw load,clean load\n2024-03-04 08:00,1,1\n"))
                        .refusal())
                .contains("--base-column");
        assertThat(imported(MORNING, "--base-load", file("time,load\n2024-03-04 08:00,1\n2024-03-04 08:00,2\n"))
                        .refusal())
                .contains("base.csv:3", "already on line 2");
    }

    @ParameterizedTest
    @CsvSource({
        "--slot,7m,divides a day",
        "--power,0,must be positive",
        "--price,1 - x,is decreasing",
        "--price,100x - x^2,is not convex",
        "--price,x^1000000,past the limit",
        "--from,01/02/2024,is not clearly one day",
        "--from,2025-01-01,no record is left",
        "--base-scale,2,need --base-load",
        "--energy,nope,there is no column"
    })
    void aBadFlagIsRefusedWithItsCause(String flag, String value, String cause) {
        assertThat(imported(MORNING, flag, value).refusal()).contains(cause);
    }

    @Test
    void aMistypedYearIsRefusedWithItsLine() {
        assertThat(imported(MORNING + "b,2024-03-04 08:00,2204-03-04 09:00,1\n").refusal())
                .contains("standard input:3", "past the limit");
    }

    @Test
    void anImportNeverOverwritesItsTable() throws IOException {
        Path table = file(MORNING);
        assertThat(Session.run("", "import", "charging", table, "--power", "6", "--baseline", table)
                        .refusal())
                .contains("another name");
        assertThat(table).hasContent(MORNING);
    }

    @Test
    void aDamagedTableGivesAGameOrExitCodeTwo() {
        Random random = new Random(3);
        String table = MORNING + "b,04.03.2024 09:00,2024-03-04T12:00Z,\"1,5\"\n";
        Set<Integer> codes = new HashSet<>();
        for (int run = 0; run < 120; run++) {
            StringBuilder damaged = new StringBuilder(table);
            damaged.setCharAt(random.nextInt(table.length()), "019,;\"\n -:.e\\".charAt(random.nextInt(13)));
            Session session = imported(damaged.toString(), "--overlay", "--slot", "6h", "--trim-demand");
            codes.add(session.code());
            assertThat(session.code() == 0 ? session.problem() : session.refusal())
                    .isNotEqualTo("");
        }
        assertThat(codes).containsOnly(0, 2);
    }
}
