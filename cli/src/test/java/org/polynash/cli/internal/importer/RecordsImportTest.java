package org.polynash.cli.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynash.model.Game;
import org.polynash.model.GameFiles;
import org.polynash.model.Player;
import org.polynash.model.internal.number.Numbers;

/** Charging records as they are exported, and the flags that select, group and limit them. */
class RecordsImportTest {
    private static final String FLEET =
            "id,arrival,departure,kwh,site,firm,power (W)|a,2024-01-15 08:00,2024-01-15 10:00,4,N,X,3000|b,2024-01-15 09:00,2024-01-15 11:00,2,n ,,|c,2024-01-15 10:00,2024-01-15 12:00,1,S,X,11000";

    @TempDir
    Path folder;

    private Charger charger() {
        return new Charger(folder);
    }

    private static String caps(Game game, String id) {
        return game.resourcesOf(id).stream()
                .map(slot -> Numbers.text(game.player(id).cap(slot).orElseThrow()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "id,start_utc,stop_utc,kwh|k,2024-07-15 16:00,2024-07-15 18:00,6.5#",
                "id,Start (UTC),End,kwh|k,2024-07-15 16:00,2024-07-15 18:00,6.5#",
                "id,Start (EET/EEST),End (EET/EEST),kwh|k,2024-07-15 19:00,2024-07-15 21:00,6.5#",
                "id,start (Europe/London),departure_est,kwh|k,2024-07-15 17:00,2024-07-15 19:00,6.5#",
                "All times are in UTC|id,start,end,kwh|k,2024-07-15 16:00,2024-07-15 18:00,6.5#",
                "id,Start Date,Start Time Zone,End Date,End Time Zone,kwh|k,2024-07-15 09:00,PDT,2024-07-15 11:00,PDT,6.5#",
                "id,start,end,kwh|k,Mon Jul 15 2024 18:00:00 GMT+0200 (Central European Summer Time),Mon Jul 15 2024 14:00:00 GMT-0400 (EDT),6.5#",
                "id,start,end,kwh|k,Mon Jul 15 18:00:00 CEST 2024,2024-07-15T20:00+02:00[Europe/Amsterdam],6.5#",
                "id,period,kwh|k,15.07.2024 18:00 - 15.07.2024 20:00,6.5#",
                "id,period,kwh|k,2024-07-15T16:00Z/2024-07-15T18:00Z,6.5#",
                "id,start,end,meter_start_wh,meter_stop_wh|k,2024-07-15 18:00,2024-07-15 20:00,120000,126500#",
                "id,start,end,Meter End (kWh),Meter Begin (kWh)|k,2024-07-15 18:00,2024-07-15 20:00,126.5,120#",
                "id,start,end,meterStart,meterStop|k,2024-07-15 18:00,2024-07-15 20:00,120000,126500#--energy-unit Wh",
                "id,start,end,meter end kWh,energy kWh|k,2024-07-15 18:00,2024-07-15 20:00,126.5,6.5#",
                "id,start,end,m0,m1|k,2024-07-15 18:00,2024-07-15 20:00,120,126.5#--energy m0,m1",
                "id,Starttijd,Eindtijd,Verbruik|k,2024-07-15 18:00,2024-07-15 20:00,6.5#",
                "id,Início,Fim,energy_watt_hours|k,2024-07-15 18:00,2024-07-15 20:00,6500#",
                "id,start,end,energy,unit|k,2024-07-15 18:00,2024-07-15 20:00,6500,Wh#",
                "id,start,end,energy|k,2024-07-15 18:00,2024-07-15 20:00,6500 Wh#"
            })
    void everyExportOfAStayGivesTheSamePlayer(String records, String flags) {
        Game game = charger().game(records, flags, "--zone", "Europe/Amsterdam");
        assertThat(game.resourcesOf("k")).containsExactly("2024-07-15 18:00", "2024-07-15 19:00");
        assertThat(game.player("k").demand()).isEqualTo(new BigFraction(13, 2));
        assertThat(caps(game, "k")).isEqualTo("7 7");
    }

    @ParameterizedTest
    @CsvSource({"02:40,02:20,3,7/3 7/3", "01:30,02:30,3,3.5 3.5", "01:30,02:30,9,3.5 7 3.5", "02:30,03:30,3,3.5 7 3.5"})
    void aStayAcrossTheRepeatedHourHasALengthThatFits(String from, String to, int kwh, String caps) {
        assertThat(caps(
                        charger()
                                .game(
                                        Charger.HEADER + "k,2024-10-27 " + from + ",2024-10-27 " + to + "," + kwh,
                                        "--zone Europe/Berlin"),
                        "k"))
                .isEqualTo(caps);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "id,start,end,energy|k,2024-01-15 08:00,2024-01-15 12:00,9400#--trim-demand#--energy-unit Wh",
                "id,start,end,energy|k,2024-01-15 08:00,2024-01-15 12:00,9400##--energy-unit Wh",
                "id,start,end,meter end kWh|k,2024-01-15 08:00,2024-01-15 12:00,12##--energy",
                "id,start,end,meter start,meter stop|k,2024-01-15 08:00,2024-01-15 12:00,12,3##less than the meter value",
                "id,start,end,kwh|k,2024-10-27 02:40,2024-10-27 02:20,3##--zone",
                "id,start,end,kwh,p|k,2024-01-15 08:00,2024-01-15 12:00,9,7400#--power-column p#--power-unit W",
                "id,start,end,kwh,p|k,2024-01-15 08:00,2024-01-15 12:00,9,#--power-column p#no --power fills",
                FLEET + "#--where site=W#Its values are",
                FLEET + "#--where site#is not COL=VALUE",
                FLEET + "#--feeder site#need each other",
                FLEET + "#--tariff-scale 2#need --tariff",
                FLEET + "#--conduct 2#conduct"
            })
    void recordsInDoubtNameTheirCauseOrTheirFlag(String records, String flags, String cause) {
        assertThat(charger().run(records, flags).refusal()).contains(cause);
    }

    @Test
    void aLorryThatNearlyFitsItsStayIsTrimmed() {
        Game game =
                charger().game(Charger.HEADER + "k,2024-01-15 08:00,2024-01-15 10:00,310", "--power 150 --trim-demand");
        assertThat(game.player("k").demand()).isEqualTo(new BigFraction(300));
    }

    @Test
    void conditionsOnOneColumnAreAlternativesAndOnSeveralMustAllHold() {
        assertThat(charger().game(FLEET, "--where site=N --where firm=X").players())
                .extracting(Player::id)
                .containsExactly("a");
        assertThat(charger().game(FLEET, "--where id=a --where id=c").players())
                .extracting(Player::id)
                .containsExactly("a", "c");
        assertThat(charger().run(FLEET, "--where site=N").err())
                .contains("left out 1 record with 1 kWh, by --where", "kept 2 records with 6 kWh");
    }

    @Test
    void eachRecordHasItsOwnPowerOwnerAndTheGamesConduct() {
        Game game = charger().game(FLEET, "--power-column 7 --power 5 --owner firm --conduct 0.5");
        assertThat(List.of(caps(game, "a"), caps(game, "b"), caps(game, "c"))).containsExactly("3 3", "5 5", "11 11");
        assertThat(game.players())
                .extracting(player -> player.owner().orElse(""))
                .containsExactly("X", "", "X");
        assertThat(game.players())
                .allMatch(player -> player.conduct().orElse(game.conduct()).equals(BigFraction.ONE_HALF));
    }

    @Test
    void limitsInKilowattsBecomeEnergiesInASlot() {
        Path limits = charger().file("limits.csv", "Feeder;Rating (W)|s;3000|N;9000|unused;1");
        Game game = charger().game(FLEET, "--slot 30m --limit 10 --feeder site --feeder-limit", limits);
        assertThat(game.resources()).allMatch(slot -> slot.limit().orElseThrow().equals(new BigFraction(5)));
        assertThat(game.limits())
                .extracting(limit -> limit.id()
                        + limit.terms().get(0).players().orElseThrow().keySet()
                        + Numbers.text(limit.cap().orElseThrow())
                        + limit.each())
                .containsExactly("N[a, b]4.5true", "S[c]1.5true");
        assertThat(charger().game(FLEET, "--feeder site --feeder-limit 8").limits())
                .allMatch(limit -> limit.cap().orElseThrow().intValue() == 8);
        assertThat(charger()
                        .run(FLEET, "--feeder site --feeder-limit", charger().file("few.csv", "feeder,kW|N,9"))
                        .refusal())
                .contains("\"S\" of the records has no row");
    }

    @Test
    void carsThatArePluggedInAtEitherEndOfThePeriodAreCounted() {
        String records = Charger.HEADER
                + "a,2024-01-14 20:00,2024-01-15 06:00,9|b,2024-01-14 20:00,2024-01-15 00:00,1|c,2024-01-15 20:00,2024-01-16 06:00,1|d,2024-01-15 20:00,2024-01-16 00:00,1";
        assertThat(charger().run(records, "--from 2024-01-15 --to 2024-01-15").err())
                .contains(
                        "warning: standard input: 1 car with 9 kWh came before --from 2024-01-15",
                        "1 car is still plugged in at the end of --to");
        assertThat(charger().run(records, "--from 2024-01-14 --to 2024-01-16").err())
                .doesNotContain("warning");
    }

    @Test
    void theGameGoesToAFileWithTheShortFlag() {
        Path file = folder.resolve("game.json");
        assertThat(charger().run(FLEET, "-o", file).out()).isEmpty();
        assertThat(((Game) GameFiles.read(file)).players()).hasSize(3);
    }
}
