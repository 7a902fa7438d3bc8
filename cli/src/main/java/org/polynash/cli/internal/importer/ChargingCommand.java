package org.polynash.cli.internal.importer;

import org.polynash.analysis.internal.text.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import org.polynash.model.internal.file.GameWriter;
import org.polynash.analysis.SeriesFormat;
import java.time.Duration;
import org.apache.commons.math3.fraction.BigFraction;
import org.polynash.model.InvalidGameException;
import java.nio.file.Path;
import org.polynash.analysis.internal.table.Dates;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polynash.model.internal.game.Role;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.Game;
import org.polynash.analysis.ChargingImport;
import org.polynash.cli.internal.console.Console;
/** The {@code import charging} command. */
@Command(name = "charging", description = "Make a game of charging records: a player for each record, and a resource for each time slot.")
final class ChargingCommand extends ImportCommand {
 private final ChargingImport records = new ChargingImport();
 private final SeriesFormat base = new SeriesFormat();
 private Duration slot = Duration.ofMinutes(15);
 private @Nullable Path baseLoad;

 @Option(names = "--baseline", paramLabel = "FILE.csv", description = "Also write the loads of charging on arrival.")
 @Nullable Path baseline;

 ChargingCommand(Console console) {
  super(console);
  records.notes(console::note);
  flags.number("--power", "KW", "What a charger gives, in kW. Required.", records::power);
  flags.value("--slot", "LENGTH", "Whole minutes that divide a day. Default: 15m.", text -> { slot = Settings.duration(text); records.slot(slot); });
  flags.value("--price", "COST", "A kWh's price at the total load x in kW. Default: 0.1 + 0.0001x.", records::price);
  flags.toggle("--overlay", "Lay all records over one day, wrapping at midnight.", records::overlay);
  flags.value("--id", "COL", "The column of ids, by name or number.", records::id);
  flags.value("--arrival", "COL[,COL]", "The column of arrivals, or of their date and time.", records::arrival);
  flags.value("--departure", "COL[,COL]", "The same for departures.", records::departure);
  flags.value("--energy", "COL", "The column of energy.", records::energy);
  flags.value("--energy-unit", "Wh|kWh|MWh", "Its unit. Default: as named, or kWh.", records::energyUnit);
  flags.value("--zone", "ZONE", "The site's time zone, such as Europe/Oslo.", text -> records.zone(Dates.zone(text)));
  flags.value("--from", "DATE", "Keep arrivals from this day on.", text -> records.from(Dates.day(text)));
  flags.value("--to", "DATE", "Keep arrivals up to the end of this day.", text -> records.to(Dates.day(text)));
  flags.toggle("--skip-bad-rows", "Leave out incomplete and backward records.", records::skipBadRows);
  flags.toggle("--trim-demand", "Cut a record's energy down to what its stay allows.", records::trimDemand);
  flags.value("--base-load", "TABLE.csv", "A measured series of other load.", text -> baseLoad = Path.of(text));
  flags.series("--base", base);
 }

 @Override
 public Integer call() {
  if (baseline != null && Console.isStandard(baseline) && (output == null || Console.isStandard(output))) {
   throw new InvalidGameException("the baseline and the game cannot both go to standard output. Maybe give --output.");
  }
  requireWritable(output, file, baseLoad, baseline);
  requireWritable(baseline, file, baseLoad);
  if (baseLoad != null) { records.baseLoad(flags.source(baseLoad), base); }
  else if (flags.anyGiven("--base-")) { throw new InvalidGameException("the flags that start with --base- need --base-load TABLE.csv."); }
  StringBuilder onArrival = new StringBuilder();
  Game game = baseline == null ? records.read(flags.source(file)) : records.read(flags.source(file), onArrival);
  if (baseline != null) { console.write(baseline, out -> out.append(onArrival)); }
  console.write(output, out -> new GameWriter(out, game.name().orElse(null), Role.PLAYER).parameters(Map.of("slotHours", new BigFraction(slot.toMinutes(), 60L))).resources(game.resources().stream()).players(game.players().stream()).finish());
  return ExitCode.OK;
 }
}