package org.polynash.analysis.internal.importer;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.report.Figures;
import org.polynash.analysis.internal.table.Source;
import org.polynash.analysis.internal.table.Stamp;
import org.polynash.analysis.internal.table.Table;
import org.polynash.model.InvalidGameException;
import org.polynash.model.internal.number.Numbers;

/** Everything that a charging import reads, read once: the records, the base load, solar, the tariff and the feeders' limits. */
public final class ChargingTables {
    /** The site or the user of records that name none. */
    public static final String UNNAMED = "(none)";

    private static final Set<Optional<ZoneOffset>> NO_OFFSET = Set.of(Optional.empty());
    private static final Set<Optional<ZoneOffset>> UTC = Set.of(Optional.of(ZoneOffset.UTC));

    final ChargingOptions options;
    final Consumer<String> notes;
    final Table table;
    final List<Visit> visits;
    final @Nullable ZoneId zone;
    final @Nullable SlotMeans baseLoad;
    final @Nullable SlotMeans solar;
    final @Nullable SlotMeans tariff;
    final Map<String, BigFraction> feederLimits;
    final Map<String, BigFraction> siteLimits;

    /**
     * Reads the tables.
     *
     * @param more columns to group the records by, beside those of the options
     */
    public ChargingTables(Source main, ChargingOptions options, Map<Grouping, String> more, Consumer<String> notes) {
        options.check();
        this.options = options;
        this.notes = notes;
        Map<Grouping, String> groupings = new EnumMap<>(options.groupings);
        groupings.putAll(more);
        Source source = options.tables.main(main);
        table = source.read(RecordColumns.vocabulary(options), notes);
        Records records = Records.read(table, source, options, groupings);
        visits = records.visits();
        zone = records.zone().orElse(null);
        if (options.overlay) {
            noteDays();
        }
        ZoneId site = zone;
        baseLoad = options.baseLoad == null
                ? null
                : onSite(
                        TimeSeries.loads(
                                options.tables.beside(main, options.baseLoad),
                                options.base,
                                Unit.KW,
                                "--base",
                                site,
                                notes),
                        options.base);
        solar = options.solar.isGiven()
                ? onSite(
                        TimeSeries.generation(
                                options.tables.beside(main, options.solar.get()),
                                options.generation,
                                "--solar",
                                site,
                                notes),
                        options.generation)
                : null;
        tariff = options.tariff == null
                ? null
                : onSite(
                        TimeSeries.prices(
                                options.tables.beside(main, options.tariff), options.prices, "--tariff", site, notes),
                        options.prices);
        feederLimits = feederLimits(main);
        siteLimits = options.siteLimits == null
                ? Map.of()
                : siteLimits(options.tables.beside(main, options.siteLimits), groupings.get(Grouping.SITE));
    }

    private Map<String, BigFraction> siteLimits(Source limits, @Nullable String column) {
        if (column == null) {
            throw new InvalidGameException(
                    "a table for --limit has a limit for each site, so it needs a study with --site COL.");
        }
        return FeederLimits.read(
                limits,
                Grouping.SITE,
                column,
                visits.stream()
                        .map(visit -> visit.group(Grouping.SITE).orElse(UNNAMED))
                        .collect(Collectors.toCollection(TreeSet::new)),
                notes);
    }

    private void noteDays() {
        Set<LocalDate> days = visits.stream()
                .map(visit -> visit.arrival().local().toLocalDate())
                .collect(Collectors.toSet());
        table.note("stacked " + Figures.count(days.size(), "day") + " with arrivals, from " + Collections.min(days)
                + " to " + Collections.max(days) + (days.size() > 1 ? "; their loads are added, not averaged" : ""));
    }

    /** Times without a zone are on the clock of the other table, which is doubtful if that is UTC or changes. */
    private SlotMeans onSite(TimeSeries series, SeriesOptions format) {
        if (!options.zone.isGiven() && Numbers.signum(format.shift.get()) == 0) {
            Set<Optional<ZoneOffset>> ofRecords = offsets(visits.stream().map(Visit::arrival));
            Set<Optional<ZoneOffset>> ofSeries =
                    offsets(series.readings().stream().map(TimeSeries.Reading::start));
            if (ofRecords.equals(NO_OFFSET)
                    && (ofSeries.equals(UTC) || series.zone().equals(Optional.of(ZoneOffset.UTC)))) {
                series.table()
                        .warn(
                                "the times are in UTC, and those of " + table.file()
                                        + " name no zone, so they are taken to be in UTC too. Maybe give the site's, as in --zone Europe/Oslo.");
            } else if (ofRecords.equals(NO_OFFSET) && ofSeries.size() > 1) {
                series.table()
                        .warn(
                                "the clocks change here, but " + table.file()
                                        + " names no zone, so stays across a change are an hour off. Maybe give the site's --zone.");
            } else if (ofRecords.equals(UTC)
                    && series.zone().isEmpty()
                    && (zone != null || ofSeries.equals(NO_OFFSET))) {
                series.table()
                        .warn(
                                "times without a zone are taken to be in UTC, as the records are. Maybe give the site's --zone.");
            }
        }
        return new SlotMeans(series, options);
    }

    private static Set<Optional<ZoneOffset>> offsets(Stream<Stamp> stamps) {
        return stamps.map(stamp -> Optional.ofNullable(stamp.offset())).collect(Collectors.toSet());
    }

    private Map<String, BigFraction> feederLimits(Source main) {
        String column = options.groupings.get(Grouping.FEEDER);
        if (column == null) {
            return Map.of();
        }
        long loose = visits.stream()
                .filter(visit -> visit.group(Grouping.FEEDER).isEmpty())
                .count();
        if (loose > 0) {
            table.warn("no feeder's limit holds for " + Figures.count(loose, "record") + " without a feeder.");
        }
        Set<String> feeders = visits.stream()
                .flatMap(visit -> visit.group(Grouping.FEEDER).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        ChargingOptions.FeederLimit limit = options.feederLimit.get();
        if (limit.table() == null) {
            BigFraction kilowatts = Objects.requireNonNull(limit.kilowatts());
            return feeders.stream().collect(Collectors.toMap(feeder -> feeder, feeder -> kilowatts));
        }
        Source limits = options.tables.beside(main, limit.table()).withSheet(options.feederSheet.orNull());
        return FeederLimits.read(limits, Grouping.FEEDER, column, feeders, notes);
    }

    /** Some of the records as one site. If they are all, the notes tell of its slots. */
    public ChargingSite site(List<Visit> some) {
        ChargingSite site = new ChargingSite(this, some);
        if (some.size() == visits.size()) {
            site.report();
        }
        return site;
    }

    public ChargingSite whole() {
        return site(visits);
    }

    /** The records of each site in the order of the sites' names, and under a name of their own those that have no site. */
    public Map<String, List<Visit>> bySite(String unnamed) {
        // In an order of their own, so that where splits are one of many, the order of the rows does not choose.
        Map<String, List<Visit>> sites = visits.stream()
                .sorted(Visit.BY_CONTENT)
                .collect(Collectors.groupingBy(
                        visit -> visit.group(Grouping.SITE).orElse(unnamed), TreeMap::new, Collectors.toList()));
        if (!options.zone.isGiven()
                && offsets(visits.stream().map(Visit::arrival)).equals(UTC)) {
            table.warn("the study's days and hours are in UTC, as the records are. Maybe give the site's --zone.");
        }
        if (baseLoad != null && sites.size() > 1) {
            baseLoad.series()
                    .table()
                    .warn("each of the " + Figures.count(sites.size(), "site") + " gets this whole base load.");
        }
        if (solar != null && sites.size() > 1) {
            solar.series()
                    .table()
                    .warn("each of the " + Figures.count(sites.size(), "site") + " gets all of this generation.");
        }
        return sites;
    }

    public ChargingOptions options() {
        return options;
    }

    /** The tariff's currency, or nothing if none is known. */
    public String money() {
        return tariff == null ? "" : tariff.series().money();
    }
}
