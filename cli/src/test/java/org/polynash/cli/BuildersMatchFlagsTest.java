package org.polynash.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynash.analysis.ChargingImport;
import org.polynash.analysis.GeneratorImport;
import org.polynash.analysis.MarketStudy;
import org.polynash.analysis.SeriesFormat;
import org.polynash.analysis.StudyOptions;
import org.polynash.analysis.TableSource;
import org.polynash.model.Cost;
import org.polynash.model.GameFiles;

/** The builders and the flags set the same options, so they give the same files. */
class BuildersMatchFlagsTest {
    private static final String UNITS =
            "n,o,c,m,q,f,h,p,v,e\nu1,A,50,1,0.1,2,7,3,1,0.5\nu2,B,60,2,0.2,3,8,4,2,0.7\nu3,C,70,0,0.3,0,9,5,3,0.1\n";
    private static final String COLUMNS =
            " --id n --owner o --capacity c --minimum m --quadratic q --fixed f --heat-rate h --fuel-price p --variable-cost v --conduct 0.5";
    private static final String SERIES = "t,a,b\n2024-01-15 10:00,1,40\n2024-01-15 12:00,2,50\n2024-01-15 14:00,3,45\n";

    private static GeneratorImport units() {
        return new GeneratorImport()
                .id("n")
                .owner("o")
                .capacity("c")
                .minimum("m")
                .quadratic("q")
                .fixed("f")
                .heatRate("h")
                .fuelPrice("p")
                .variableCost("v")
                .conduct(0.5);
    }

    private static String run(String words, Object... more) {
        return Invocation.of(Stream.concat(Arrays.stream(words.split(" ", -1)), Arrays.stream(more))
                        .toArray())
                .exitedWith(0)
                .out();
    }

    @Test
    void inAnImportOfCharging(@TempDir Path folder) throws IOException {
        Path series = Files.writeString(folder.resolve("s.csv"), SERIES);
        Path records = Files.writeString(folder.resolve("r.csv"), """
                n,a,d,e,p,f,o,k
                x,2024-01-15 10:00,2024-01-15 13:00,7000,5000,F,O,in
                y,2024-01-15 10:00,2024-01-15 11:00,9000,,F,O,in
                z,2024-01-15 10:00,2024-01-15 12:00,1000,,F,O,out
                bad,2024-01-15 10:00,2024-01-15 12:00,,,F,O,in
                late,2024-01-16 10:00,2024-01-16 12:00,1000,,F,O,in
                """);
        StringWriter game = new StringWriter();
        new ChargingImport()
                .power(7)
                .slot(Duration.ofHours(1))
                .price("0.2x")
                .skipBadRows()
                .trimDemand()
                .id("n")
                .arrival("a")
                .departure("d")
                .energy("e")
                .energyUnit("Wh")
                .powerColumn("p")
                .powerUnit("W")
                .zone(ZoneId.of("Europe/Oslo"))
                .from(LocalDate.of(2024, 1, 15))
                .to(LocalDate.of(2024, 1, 15))
                .where("k", "in")
                .limit(90)
                .feeder("f")
                .feederLimit(11)
                .owner("o")
                .conduct(0.5)
                .baseLoad(
                        TableSource.of(series),
                        new SeriesFormat()
                                .time("t")
                                .column("b")
                                .unit("kW")
                                .scale(0.5)
                                .shift(-1)
                                .stamps("start")
                                .cumulative(false)
                                .hold())
                .tariff(
                        TableSource.of(series),
                        new SeriesFormat().time("t").column("a").zone(ZoneId.of("Europe/Helsinki")))
                .write(TableSource.of(records), game, null);
        String flags = " --power 7 --slot 1h --price 0.2x --skip-bad-rows --trim-demand --id n --arrival a"
                + " --departure d --energy e --energy-unit Wh --power-column p --power-unit W --zone Europe/Oslo"
                + " --from 2024-01-15 --to 2024-01-15 --where k=in --limit 90 --feeder f --feeder-limit 11 --owner o"
                + " --conduct 0.5 --base-time t --base-column b --base-unit kW --base-scale 0.5 --base-shift -1"
                + " --base-stamps start --base-cumulative=false --base-hold --tariff-time t --tariff-column a"
                + " --tariff-zone Europe/Helsinki";
        assertThat(game)
                .hasToString(run("import charging" + flags, records, "--base-load", series, "--tariff", series));
    }

    @Test
    void inAnImportOfGenerators(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("u.csv"), UNITS);
        StringWriter game = new StringWriter();
        GameFiles.write(
                units().merge("A,B").emissionRate("e").emissionCap(30).read(TableSource.of(table), Cost.parse("200-x")),
                game);
        String flags = COLUMNS + " --merge A,B --emission-rate e --emission-cap 30 --price 200-x";
        assertThat(game).hasToString(run("import generators" + flags, table));
    }

    @Test
    void inAMarketStudy(@TempDir Path folder) throws IOException, InterruptedException {
        Path table = Files.writeString(folder.resolve("u.csv"), UNITS);
        Path loads = Files.writeString(folder.resolve("s.csv"), SERIES);
        new MarketStudy(units(), new SeriesFormat().time("t").column("b"))
                .elasticity(-0.2)
                .referencePrice(40)
                .merge("A,B")
                .divest("u1", "D")
                .fringe("C")
                .contracts(0.3)
                .run(
                        TableSource.of(table),
                        TableSource.of(loads),
                        StudyOptions.defaults().withOutput(folder.resolve("java")));
        String flags = COLUMNS + " --demand-time t --demand-column b --elasticity 0.2 --reference-price 40"
                + " --merge A,B --divest u1=D --fringe C --contracts 0.3";
        run("study market" + flags, table, "--demand", loads, "--output-dir", folder.resolve("flags"));
        assertThat(folder.resolve("java/firms.csv")).hasSameTextualContentAs(folder.resolve("flags/firms.csv"));
    }

    @Test
    void inWhatTheyRefuse() {
        assertThatThrownBy(() -> new ChargingImport().power(0)).hasMessage("the power is 0, but must be positive.");
        Invocation.of("import", "charging", "-", "--power", 0)
                .wasRefusedWith("--power", "the power is 0, but must be positive.");
    }
}
