package org.polynash.cli.internal.solve;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polynash.analysis.internal.profile.LoadProfile;
import org.polynash.analysis.internal.text.AuditText;
import org.polynash.cli.internal.console.Console;
import org.polynash.cli.internal.console.ExitCode;
import org.polynash.model.InvalidFileException;
import org.polynash.model.PacketRule;
import org.polynash.model.Problem;
import org.polynash.model.internal.document.Documents;
import org.polynash.model.internal.document.Node;
import org.polynash.model.internal.number.Numbers;
import org.polynash.reference.internal.Audit;
import picocli.CommandLine.Option;

/** The part of {@code verify} that judges a table of loads, such as another solver gives. */
final class ProfileCheck {
    private static final int SNIFFED_BYTES = 4096;
    private static final Pattern RESULT_START =
            Pattern.compile("(?m)\\A[^\\w\"]*[{\\[]|^ *+[\"']?(?:packetSize|players|firms)[\"']? *+:");

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            converter = OptionValues.ToNumber.class,
            description = "For a CSV: how far past a limit rounding may take its loads. Default: 1e-6.")
    private @Nullable BigFraction tolerance;

    /** Judges a table here and hands a result to {@code results}. A pipe has no extension, so the content decides. */
    int run(Console console, Problem problem, @Nullable BigFraction epsilon, Path file, ResultCheck results) {
        if (hasExtension(file, ".json", ".yaml", ".yml")) {
            return delegate(console, results, console.document(file));
        }
        try (PushbackInputStream in = new PushbackInputStream(console.open(file), SNIFFED_BYTES)) {
            if (!hasExtension(file, ".csv") && startsLikeAResult(in)) {
                return delegate(console, results, Documents.read(in, Console.name(file)));
            }
            LoadProfile loads = LoadProfile.read(
                    problem, Console.name(file), in, console.encodings().table.orNull(), console::note);
            Audit audit = loads.audit(
                    epsilon == null ? PacketRule.paper().epsilon() : epsilon,
                    tolerance == null ? null : Numbers.nonNegative(tolerance, "--tolerance"));
            console.write(null, out -> out.write(AuditText.of(audit)));
            loads.warnings().forEach(console::warn);
            return audit.isEquilibrium() ? ExitCode.OK : ExitCode.NO_EQUILIBRIUM;
        } catch (IOException fault) {
            throw new InvalidFileException(Console.name(file), "cannot be read", fault);
        }
    }

    private int delegate(Console console, ResultCheck results, Node document) {
        if (tolerance != null) {
            console.warn("--tolerance has no effect on a result file, whose packets are exact.");
        }
        return results.run(document);
    }

    private static boolean hasExtension(Path file, String... extensions) {
        return Stream.of(extensions).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    private static boolean startsLikeAResult(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.unread(start);
        return RESULT_START
                .matcher(new String(start, StandardCharsets.ISO_8859_1).replace("\0", ""))
                .find();
    }
}
