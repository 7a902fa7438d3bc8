package org.polynash.cli.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.Game;
import org.polynash.model.Resource;

/** Base loads and tariffs as they are exported. In these tables D is 15 January 2024, and S and A the days of the clock changes. */
class SeriesImportTest {
    private static final String NIGHT = Charger.HEADER + "k,D 00:00,D 04:00,1";

    @TempDir
    Path folder;

    private static String dated(String table) {
        return table.replaceAll("\\bD\\b", "2024-01-15")
                .replaceAll("\\bS\\b", "2024-03-31")
                .replaceAll("\\bA\\b", "2024-10-27");
    }

    private Session imported(String records, String flag, String series, String flags) {
        Charger charger = new Charger(folder);
        return charger.run(dated(records), flags, flag, charger.file("series.csv", dated(series)));
    }

    private String base(String records, String series, String flags) {
        return Charger.slots(
                (Game) imported(records, "--base-load", series, flags).problem(), Resource::background);
    }

    private String tariff(String records, String series, String flags) {
        return Charger.slots(
                (Game) imported(records, "--tariff", series, flags).problem(),
                slot -> slot.cost().orElseThrow().value(BigFraction.ZERO));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "time,kWh|D 00:00,10|D 01:00,20|D 02:00,15|D 02:30,15|D 03:00,10|D 03:15,10|D 03:30,10|D 03:45,10#",
                "time,kWh|D 00:00,10|D 01:00,5|D 01:15,5|D 01:30,5|D 01:45,5|D 02:00,30|D 03:00,40|D 04:00,1#--base-hold",
                "time,kWh|D 00:00,5|D 00:30,5|D 01:00,10|D 01:30,10|D 02:00,30|D 03:00,40#",
                "interval end,kWh|D 01:00,10|D 02:00,20|D 03:00,30|D 03:30,20|D 04:00,20#",
                "Hour Ending,kW|D 00:00,9|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "periodEnd,kW|D 04:00,40|D 03:00,30|D 02:00,20|D 01:00,10#",
                "time,kW|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#--base-stamps end",
                "end,kW|D 00:00,10|D 01:00,20|D 02:00,30|D 03:00,40#--base-stamps start",
                "Times mark the end of each hour|time,kW|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "Datum;Anfang;Ende;kWh|D;00:00;01:00;10|D;01:00;02:00;20|D;02:00;03:00;30|D;03:00;00:00;840#",
                "date,HE,kW|D,1,10|D,2,20|D,3,30|D,4,40#",
                "Eindtijd,kWh|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "Intervallende,kWh|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "ENDTIMESTAMP,kWh|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "Sluttid,kWh|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "Alkuaika,Loppuaika,kWh|D 00:00,D 01:00,10|D 01:00,D 02:00,20|D 02:00,D 03:00,30|D 03:00,D 05:00,80#",
                "Date;Hours;kW|D;00 - 01;10|D;01 - 02;20|D;02 - 03;30|D;03 - 04;40#",
                "time,Power (Watts)|D 00:00,10000|D 01:00,20000|D 02:00,30000|D 03:00,40000#",
                "time,load_megawatts|D 00:00,0.01|D 01:00,0.02|D 02:00,0.03|D 03:00,0.04#",
                "time,Watts Street (kW)|D 00:00,10|D 01:00,20|D 02:00,30|D 03:00,40#",
                "time,Kilowatt hours|D 00:00,10|D 01:00,20|D 02:00,15|D 02:30,15|D 03:00,20|D 03:30,20#",
                "time,Verbruik (kWu)|D 00:00,10|D 01:00,20|D 02:00,15|D 02:30,15|D 03:00,20|D 03:30,20#",
                "time,кВт·ч|D 00:00,10|D 01:00,20|D 02:00,15|D 02:30,15|D 03:00,20|D 03:30,20#",
                "end,kW|D 02:00,10|D 03:00,20|D 04:00,30|D 05:00,40#--base-shift -1 --base-stamps end",
                "end,kW|2024-01-14 01:00,10|2024-01-14 02:00,20|2024-01-14 03:00,30|2024-01-14 04:00,40#--base-shift 24",
                "date,hour,kW|D,0,10|D,1,20|D,2,30|D,3,40#",
                "time,kW|2024-01-14 24:00,9|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "end,kW|2024-01-14 23:00,1|2024-01-14 00:00,9|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#",
                "time,Zählerstand (kWh)|D 00:00,0|D 01:00,10|D 02:00,30|D 03:00,60|D 04:00,100#",
                "time,Wh|D 04:00,100000|D 03:00,60000|D 02:30,NA|D 02:00,30000|D 01:00,10000|D 00:00,0#--base-cumulative",
                "time,meter reading|D 00:00,10|D 01:00,20|D 02:00,30|D 03:00,40#--base-cumulative=false",
                "time,value,unit|D 00:00,10,kWh|D 01:00,20000,Wh|D 02:00,0.03,MW|D 03:00,40,kW#",
                "UOM,time,value|Wh,D 00:00,10000|Wh,D 01:00,20000|Wh,D 02:00,30000|Wh,D 03:00,40000#",
                "time,load|D 00:00,10 kW|D 01:00,20000 W|D 02:00,0.03 MWh|D 03:00,40kW#",
                "Unit: MW|time,load|D 00:00,0.01|D 01:00,0.02|D 02:00,0.03|D 03:00,0.04#",
                "time,load (kWh/h)|D 00:00,10|D 01:00,20|D 02:00,30|D 03:00,40|D 03:30,40#",
                "MTU,kW|15.01.2024 00:00 - 15.01.2024 01:00,10|15.01.2024 01:00 - 15.01.2024 02:00,20|15.01.2024 02:00 - 15.01.2024 03:00,30|15.01.2024 03:00 - 15.01.2024 04:00,40#",
                "time,kWh|D 00:00-01:00,10|D 01:00-02:00,20|D 02:00-03:00,30|D 03:00-04:00,40#",
                "date,interval,kWh|D,00:00 – 01:00,10|D,01:00 – 02:00,20|D,02:00 – 03:00,30|D,03:00 – 04:00,40#",
                "DATE,START TIME,END TIME,USAGE,UNITS|D,00:00,00:59,10,kWh|D,01:00,01:59,20,kWh|D,02:00,02:59,30,kWh|D,03:00,03:59,40,kWh#",
                "from,to,kWh|D 00:00,D 01:00,10|D 01:00,D 02:00,20|D 02:00,D 03:00,30|D 03:00,D 06:00,120#",
                "Time (UTC),kW|2024-01-14 23:00,10|D 00:00,20|D 01:00,30|D 02:00,40#--zone Europe/Oslo",
                "HourUTC,kW|D 05:00,10|D 06:00,20|D 07:00,30|D 08:00,40#--zone America/New_York",
                "time (UTC+2),kW|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#--zone Europe/Oslo",
                "Time (CET/CEST),kW|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#--zone Europe/London",
                "Time (CET/CEST),kW|D 00:00,10|D 01:00,20|D 02:00,30|D 03:00,40#",
                "time,kW|D 01:00,10|D 02:00,20|D 03:00,30|D 04:00,40#--zone UTC --base-zone +01:00",
                "time,kW|D 00:00-05:00,10|D 01:00-05:00,20|D 02:00-05:00,30|D 03:00-05:00,40#",
                "time,kW|00:00,10|01:00,20|02:00,30|03:00,40#",
                "hour,kW|0,10|1,20|2,30|3,40#",
                "UTC,MW|D 00:00,0.01|D 01:00,0.02|D 02:00,0.03|D 03:00,0.04#--zone UTC",
                "time,kWh|D 00:00,10|D 01:00,5|D 01:15,5|D 01:30,5|D 01:45,5|D 02:00,30|D 03:00,10|D 03:15,10|D 03:30,10|D 03:45,10#--base-hold"
            })
    void everyExportOfALoadGivesTheSameBackground(String series, String flags) {
        assertThat(base(NIGHT, series, flags)).isEqualTo("10 20 30 40");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,kW|S 01:00,10|S 02:00,|S 03:00,20|S 04:00,30",
                "time,kW|S 04:00,30|S 03:00,20|S 02:00,0|S 01:00,10",
                "time,kWh|S 01:00,10|S 03:00,20|S 04:00,30",
                "hour ending,kW|S 02:00,10|S 03:00,|S 04:00,20|S 05:00,30",
                "hour ending,kW|S 02:00,|S 03:00,10|S 04:00,20|S 05:00,30",
                "MTU (CET/CEST),kW|S 01:00 - S 02:00,10|S 02:00 - S 03:00,n/e|S 03:00 - S 04:00,20|S 04:00 - S 05:00,30",
                "MTU,kWh|S 01:00 - S 03:00,10|S 03:00 - S 04:00,20|S 04:00 - S 05:00,30"
            })
    void theHourThatIsSkippedHasNoReading(String series) {
        assertThat(base(Charger.HEADER + "k,S 01:00,S 05:00,1", series, "--zone Europe/Berlin"))
                .isEqualTo("10 20 30");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,kW|A 01:00,10|A 02:00,20|A 02:00,30|A 03:00,40",
                "time,kW|A 03:00,40|A 02:00,30|A 02:00,20|A 01:00,10",
                "time,kWh|A 03:30,20|A 03:00,20|A 02:30,15|A 02:00,15|A 02:30,10|A 02:00,10|A 01:30,5|A 01:00,5",
                "time,kW|2024-10-28 00:00,1|A 01:00,10|A 02:00,20|A 02:00,30|A 03:00,40|2024-10-26 00:00,1",
                "end,kW|A 02:00,10|A 02:00,20|A 03:00,30|A 04:00,40",
                "end,kW|A 04:00,40|A 03:00,30|A 03:00,20|A 02:00,10",
                "MTU,kW|A 01:00 - A 02:00,10|A 02:00 - A 03:00,20|A 02:00 - A 03:00,30|A 03:00 - A 04:00,40",
                "MTU,kW|A 01:00 - A 02:00 (CEST),10|A 02:00 (CEST) - A 02:00 (CET),20|A 02:00 (CET) - A 03:00,30|A 03:00 - A 04:00,40",
                "time,register|A 04:00,100|A 03:00,60|A 02:00,30|A 02:00,10|A 01:00,0"
            })
    void theHourThatComesTwiceIsTakenInTheOrderOfTheRows(String series) {
        assertThat(base(Charger.HEADER + "k,A 01:00,A 04:00,1", series, "--zone Europe/Berlin"))
                .isEqualTo("10 20 30 40");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "time,kWh|D 00:00,5000|D 01:00,5002|D 02:00,5004|D 03:00,5007##--base-cumulative",
                "time,meter reading|D 00:00,50|D 01:00,52|D 02:00,54|D 03:00,56|D 04:00,1##series.csv:6",
                "time,kW|D 00:00,1|D 01:00,2#--base-cumulative#is an energy",
                "time,energy|D 00:00,1|D 00:15,1##--base-unit",
                "time,register|D 00:00,2100|D 04:00,9900##--base-unit Wh",
                "time,kWh|D 00:00,5012|D 01:00,5012|D 02:00,5012|D 03:00,5014##--base-cumulative",
                "time,kWh|D 00:00,5012|D 04:00,5020##--base-cumulative",
                "time,kWh|D 00:00,0|D 01:00,2|D 02:00,5##--base-cumulative",
                "time,load,temperature|D 00:00,,3|D 02:00,,4##gives no load",
                "time,load|D 00:00,1 kW|D 01:00,1 W|D 02:00,1##--base-unit",
                "time,load,unit|D 00:00,1,kW|D 01:00,1,kvar##not a unit",
                "time,kW|D 22:00,1|D 23:00,1|D 00:00,1##--base-stamps",
                "date,hour,kW|D,1,10|D,2,20|D,3,30|D,4,40##--base-stamps",
                "time,kWh|D 00:00,1|D 00:30,1|D 01:00,1|D 02:00,1|D 02:30,1|D 03:00,1|D 03:30,1##--base-hold",
                "from,to,kW|D 00:00,D 04:00,1|D 01:00,D 02:00,1##overlaps",
                "time,kW|S 01:00,1|S 02:00,1#--zone Europe/Berlin#--base-zone",
                "time,kW|A 02:00,1|A 01:00,1|A 02:00,1#--zone Europe/Berlin#which came first"
            })
    void aLoadInDoubtNamesItsCauseOrItsFlag(String series, String flags, String cause) {
        assertThat(imported(NIGHT, "--base-load", series, flags).refusal()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "Time (UTC),kW|D 00:00,1|D 02:00,2##1 1 2 2#--zone",
                "time,kW|2024-01-15T00:00Z,1|2024-01-15T02:00Z,2##1 1 2 2#--zone",
                "Time (CET),kW|D 00:00,1|D 02:00,2|D 04:00,2|2024-07-15 00:00,1#--base-hold#1 1 2 2#--zone",
                "time,consumption|D 00:00,1|D 02:00,2##1 1 2 2#--base-unit kWh",
                "time,energy|D 00:00,400|D 01:00,300|D 02:00,500|D 03:00,400##400 300 500 400#--base-unit Wh",
                "time,load|D 00:00,0|D 01:00,10|D 02:00,20|D 03:00,30##0 10 20 30#--base-cumulative",
                "time,kW|2024-01-14 08:00,1|2024-01-14 16:00,2|D 00:00,3##3 3 3 3#--base-stamps end",
                "Hour Ending,kW|D 01:00,1|D 02:00,2|D 03:00,3|D 04:00,4#--base-shift -1#1 2 3 4#--base-stamps end",
                "UTC Time at End of Hour,kW|D 08:00,1|D 09:00,2|D 10:00,3|D 11:00,4#--base-shift -8#1 2 3 4#--base-stamps end",
                "time_utc,kW|D 05:00,1|D 06:00,2|D 07:00,3|D 08:00,4#--zone America/New_York --base-shift -5#1 2 3 4#--base-zone UTC"
            })
    void aLoadThatIsLikelyRightGoesOnWithAWarning(String series, String flags, String loads, String flag) {
        Session run = imported(NIGHT, "--base-load", series, flags);
        assertThat(Charger.slots((Game) run.problem(), Resource::background)).isEqualTo(loads);
        assertThat(run.err().lines().filter(line -> line.contains("warning"))).anyMatch(line -> line.contains(flag));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "from,to,price|22:00,01:30,0.1|01:30,03:00,0.3|03:00,22:00,-0.05#",
                "from;to;Preis (ct/kWh)|0;1;10|1;2;20|2;3;30|3;24;-5#",
                "from,price|03:00,(0.05)|22:00,0.1|01:30,0.3#",
                "period,rate|22:00-01:30,€0.10|01:30-03:00,€0.30|03:00-22:00,-€0.05#",
                "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency|D 00:00 - D 01:00,100,EUR|D 01:00 - D 02:00,200,EUR|D 02:00 - D 03:00,300,EUR|D 03:00 - D 04:00,-50,EUR#--zone Europe/Oslo",
                "time,price,unit|D 00:00,100,EUR/MWh|D 01:00,0.2,EUR/kWh|D 02:00,30,ct/kWh|D 03:00,-50,EUR/MWh#",
                "time,price|D 00:00,100|D 01:00,200|D 02:00,300|D 03:00,-60|D 03:30,-40#--tariff-unit MWh",
                "time,EUR per megawatt hour|D 00:00,100|D 01:00,200|D 02:00,300|D 03:00,-50#",
                "hour ending,price|D 01:00,100 $/MWh|D 02:00,200 $/MWh|D 03:00,300 $/MWh|D 04:00,-50 $/MWh#"
            })
    void everyExportOfATariffGivesTheSamePrices(String series, String flags) {
        assertThat(tariff(NIGHT, series, flags)).isEqualTo("0.1 0.2 0.3 -0.05");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,kWh|D 00:00,4|D 01:00,2|D 01:30,2|D 02:00,2|D 02:30,2|D 03:00,2|D 03:30,2",
                "time,kWh|D 00:00,2|D 00:30,2|D 01:00,4|D 02:00,2|D 02:30,2|D 03:00,2|D 03:30,2"
            })
    void oneLongGapIsAStepIfTheEnergyGrowsWithIt(String series) {
        assertThat(base(NIGHT, series, "")).isEqualTo("4 4 4 4");
    }

    @Test
    void aTariffByTimeOfDayFollowsTheClockThroughItsChange() {
        assertThat(tariff(
                        Charger.HEADER + "k,S 01:00,S 05:00,1",
                        "from,to,price|04:00,00:00,2|00:00,04:00,1",
                        "--zone Europe/Berlin"))
                .isEqualTo("1 1 2");
    }

    @Test
    void aTariffIsAddedToThePrice() {
        String flat = "from,to,price (NOK/kWh)|00:00,24:00,2";
        Game tied = (Game) imported(NIGHT, "--tariff", flat, "--slot 30m").problem();
        Game priced = (Game)
                imported(NIGHT, "--tariff", flat, "--slot 30m --price 1+x").problem();
        assertThat(tied.resources().get(0).cost().orElseThrow().value(new BigFraction(5)))
                .isEqualTo(new BigFraction(2001, 1000));
        assertThat(priced.resources().get(0).cost().orElseThrow().value(new BigFraction(5)))
                .isEqualTo(new BigFraction(13));
        assertThat(tied.units().money()).isEqualTo("NOK");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "time,price|D 00:00,80|D 02:00,95#--tariff-unit",
                "from,to,price|22:00,02:00,0.1#the rest of the day",
                "from,to,price|22:00,06:00,0.1|05:00,22:00,0.2#overlaps",
                "from,to,price (EUR/kW)|00:00,24:00,1#price of an energy"
            })
    void aTariffInDoubtIsRefused(String series, String cause) {
        assertThat(imported(NIGHT, "--tariff", series, "").refusal()).contains(cause);
    }
}
