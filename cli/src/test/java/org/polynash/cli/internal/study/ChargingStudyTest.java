package org.polynash.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.ChargingStudy;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.TableSource;
import org.polynash.cli.Invocation;
import org.polynash.cli.internal.solve.Chromium;

/** Studies small enough to work out by hand, at 10 kW and in slots of an hour. */
class ChargingStudyTest {
    private static final String HEADER = "id,arrival,departure,kwh,site,user,firm\n";

    /**
     * A fixed car takes 6 kWh before midnight, and two cars split 4 kWh each over that hour and the next. At a price of x,
     * selfish cars put a each into the first, where 6 + 3a = 3(4 - a), so a = 1. An owner of all has 6 + 2a = 8 - 2a, and
     * so do price takers: a = 1/2.
     */
    private static final String MIDNIGHT = HEADER + """
   f,2024-01-31 23:00,2024-02-01 00:00,6,N,fay,X
   a,2024-01-31 23:00,2024-02-01 01:00,4,N,ann,X
   b,2024-01-31 23:00,2024-02-01 01:00,4,N,=bo<b>,X
   c,2024-01-31 12:00,2024-01-31 14:00,3,S,cy,
   """;

    @TempDir
    Path folder;

    private Invocation study(String records, String flags) {
        List<Object> args = new ArrayList<>(
                List.of("study", "charging", "-", "--power", "10", "--slot", "1h", "--output-dir", folder));
        Arrays.stream(flags.split(" "))
                .map(flag -> flag.endsWith(".csv") ? folder.resolve(flag) : flag)
                .forEach(args::add);
        return Invocation.withInput(records, args.toArray());
    }

    /** The cells after a start, of the rows with that start. Numbers are rounded to three decimals. */
    private List<String> rows(String file, String start) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .filter(line -> line.startsWith(start))
                .map(line -> Pattern.compile("\\d+\\.\\d{4,}|\\d(\\.\\d+)?E-\\d+")
                        .matcher(line.substring(start.length()))
                        .replaceAll(number -> new BigDecimal(number.group())
                                .setScale(3, RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString()))
                .toList();
    }

    @Test
    void eachScenarioHasItsPeakHoursOverAndCost() throws IOException {
        Invocation run = study(MIDNIGHT, "--site site --user user --owner firm --price x --limit 7.5")
                .exitedWith(0);
        assertThat(rows("summary.csv", "N,all,"))
                .containsExactly(
                        "on-arrival,baseline,14,1,14,196,0",
                        "selfish,equilibrium,8,1,14,100,0",
                        "owners,equilibrium,7,0,14,98,0",
                        "limited,equilibrium,7,0,14,98,0",
                        "flattest,equilibrium,7,0,14,98,0");
        assertThat(rows("summary.csv", "N,2024-02-01,selfish,")).containsExactly("equilibrium,6,0,6,36,0");
        assertThat(rows("summary.csv", "S,all,selfish,")).containsExactly("equilibrium,1.5,0,3,4.5,0");
        assertThat(rows("bills.csv", "N,ann,")).contains("2024-01,selfish,1,8,0", "2024-02,selfish,3,18,0");
        assertThat(rows("bills.csv", "N,'=bo<b>,")).contains("2024-01,on-arrival,4,56,0");
        assertThat(run.out()).contains("1 of 2 sites goes over the limit of 7.5 kW, for 1 hour in all", "It is N.");
        assertThat(run.err()).doesNotContain("warning");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("=bo&lt;b&gt;")
                .doesNotContain("=bo<b>");
    }

    @Test
    void theFindingNamesFirstTheSiteThatIsOverLongestOnArrival() throws IOException {
        // A is over for one hour on arrival, and B for two. Selfish cars at A draw 7.5 kW for four hours.
        String records = HEADER + """
                a,2024-01-31 10:00,2024-01-31 14:00,10,A,,
                b,2024-01-31 10:00,2024-01-31 14:00,10,A,,
                c,2024-01-31 10:00,2024-01-31 14:00,10,A,,
                d,2024-01-31 10:00,2024-01-31 12:00,20,B,,
                """;
        Invocation run = study(records, "--site site --limit 7");
        assertThat(run.out()).contains("They are B and A.");
    }

    @Test
    void recordsInUtcWarnThatTheDaysAreToo() throws IOException {
        String records = HEADER + "a,2024-01-31T10:00Z,2024-01-31T14:00Z,10,A,,\n";
        assertThat(study(records, "--site site").err()).contains("days and hours are in UTC", "--zone");
        assertThat(study(records, "--zone UTC").err()).doesNotContain("warning");
    }

    @Test
    void aLimitIsKeptByATollThatTheBillsAddUpTo() throws IOException {
        // The limit leaves a = 3/4, where the marginals are 6 + 3a = 8.25 and 3(4 - a) = 9.75.
        study(MIDNIGHT, "--where site=N --user user --price x --limit 7.5").exitedWith(0);
        assertThat(rows("loads.csv", "all,2024-01-31 23:00,limited,")).containsExactly("7.5,1.5");
        assertThat(rows("summary.csv", "all,all,limited,")).containsExactly("equilibrium,7.5,0,14,98.5,11.25");
        List<String[]> bills = rows("bills.csv", "all,").stream()
                .filter(row -> row.contains("limited"))
                .map(row -> row.split(","))
                .toList();
        assertThat(IntStream.of(3, 4, 5)
                        .mapToDouble(column -> bills.stream()
                                .mapToDouble(row -> Double.parseDouble(row[column]))
                                .sum())
                        .toArray())
                .containsExactly(new double[] {14, 98.5, 11.25}, within(0.003));
    }

    @Test
    void aFeederHasALimitAndATollOfItsOwn() throws IOException {
        // Ann's feeder makes her take 1.5 early. Bo answers with 7.5 + 2b = 2.5 + 2(4 - b), so b = 3/4.
        Files.writeString(folder.resolve("lines.csv"), "user,kW\nann,2.5\nfay,9\n=bo<b>,9\n");
        study(MIDNIGHT, "--where site=N --price x --feeder user --feeder-limit lines.csv")
                .exitedWith(0);
        assertThat(rows("feeders.csv", "all,ann,"))
                .contains("on-arrival,4,2.5,1", "selfish,3,2.5,1", "limited,2.5,2.5,0");
        // Her marginals are 8.25 + 1.5 and 5.75 + 2.5, so her 2.5 kWh pay a toll of 1.5.
        assertThat(rows("summary.csv", "all,all,limited,")).containsExactly("equilibrium,8.25,0,14,101.125,3.75");
    }

    @Test
    void aSiteWithoutRoomIsAFindingAndTheStudyGoesOn() throws IOException {
        study(MIDNIGHT, "--site site --limit 6.9").exitedWith(0);
        assertThat(rows("summary.csv", "N,all,limited,")).containsExactly("infeasible,,,,,");
        assertThat(rows("summary.csv", "S,all,limited,"))
                .singleElement()
                .asString()
                .startsWith("equilibrium,1.5,0,3,");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("every car its energy at N. That takes a limit of at least 7 kW.");
    }

    @Test
    void aBaseLoadOverTheLimitLeavesNoRoomEvenWhereNoCarIs() throws IOException {
        Files.writeString(folder.resolve("base.csv"), "time,kW\n08:00,1\n09:00,9\n10:00,2\n");
        study(
                        HEADER + "a,2024-01-31 08:00,2024-01-31 09:00,1\nb,2024-01-31 10:00,2024-01-31 11:00,1\n",
                        "--base-load base.csv --limit 8")
                .exitedWith(0);
        assertThat(rows("summary.csv", "all,all,"))
                .contains("limited,infeasible,,,,,")
                .anyMatch(row -> row.startsWith("flattest,equilibrium,9,1,2,"));
    }

    @Test
    void timersStartTogetherAndPayTheTariffAlone() throws IOException {
        Files.writeString(folder.resolve("night.csv"), "from,to,price\n22:00,06:00,-1\n06:00,22:00,3\n");
        study(
                        HEADER + "a,2024-01-31 18:00,2024-02-01 07:00,12\nb,2024-01-31 20:00,2024-01-31 23:00,15\n",
                        "--tariff night.csv")
                .exitedWith(0);
        assertThat(rows("summary.csv", "all,all,"))
                .contains("on-arrival,baseline,10,0,27,81,0", "timer,baseline,20,0,27,-7,0");
        assertThat(rows("loads.csv", "all,"))
                .contains("2024-01-31 20:00,timer,5,0", "2024-01-31 22:00,timer,20,0", "2024-01-31 23:00,timer,2,0");
    }

    @Test
    void timesFollowTheSitesClockThroughItsChange() throws IOException {
        study(HEADER + "a,2024-10-27 01:00,2024-10-27 04:00,8\n", "--zone Europe/Oslo")
                .exitedWith(0);
        assertThat(rows("loads.csv", "all,2024-10-27 "))
                .filteredOn(row -> row.contains("flattest"))
                .containsExactly(
                        "01:00,flattest,2,0",
                        "02:00+02:00,flattest,2,0",
                        "02:00+01:00,flattest,2,0",
                        "03:00,flattest,2,0");
    }

    @Test
    void aStudyRunsFromJavaAndItsSavedGamesVerify() throws IOException, InterruptedException {
        ChargingImport settings = new ChargingImport().power(10).overlay().limit(7.5);
        var findings = new ChargingStudy(TableSource.of(new StringReader(MIDNIGHT), "records"), settings)
                .run(StudyOptions.defaults().withOutput(folder).withSavedGames(true));
        assertThat(findings.unsettled()).isZero();
        assertThat(rows("summary.csv", "all,")).hasSize(4).allMatch(row -> row.startsWith("all,"));
        try (Stream<Path> files = Files.list(folder.resolve("games"))) {
            assertThat(files.map(Path::toString).filter(file -> file.endsWith(".game.json")))
                    .hasSize(3)
                    .allSatisfy(game -> Invocation.of("verify", game, game.replace(".game.", ".result."))
                            .exitedWith(0));
        }
    }

    @Test
    @Tag("browser")
    void theReportDrawsEveryChart() throws IOException, InterruptedException {
        study(MIDNIGHT, "--site site --user user --limit 6.9").exitedWith(0);
        Chromium.Visit visit = Chromium.open(folder.resolve("report.html"), folder);
        assertThat(visit.faults()).isEmpty();
        assertThat(visit.all("chart")).hasSize(5);
    }
}
