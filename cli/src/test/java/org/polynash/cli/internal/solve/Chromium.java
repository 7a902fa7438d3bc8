package org.polynash.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Opens report files in headless Chromium, which is on the PATH or named by the property {@code chromium}. */
public final class Chromium {
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--enable-logging=stderr",
            "--allow-file-access-from-files",
            "--virtual-time-budget=60000",
            "--dump-dom");

    /**
     * What {@code probe.html} saw.
     *
     * @param faults what it found wrong, and everything that reached the console
     */
    public record Visit(List<String> faults, Document findings) {
        public List<String> all(String kind) {
            return findings.select("li." + kind).eachText();
        }
    }

    private Chromium() {}

    /** Opens a report, and leaves the browser's own files in a new folder under {@code scratch}. */
    public static Visit open(Path report, Path scratch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "chromium");
        Path probe = folder.resolve("probe.html");
        try (InputStream in = Objects.requireNonNull(Chromium.class.getResourceAsStream("probe.html"))) {
            Files.copy(in, probe);
        }
        List<String> command = new ArrayList<>(List.of(executable(), "--user-data-dir=" + folder.resolve("profile")));
        command.addAll(FLAGS);
        // Chromium will not start as root with its sandbox; everyone else keeps that protection.
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(probe.toUri() + "#" + report.toUri());
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        Document findings = Jsoup.parse(Files.readString(out));
        String log = Files.readString(err);
        List<String> faults = new ArrayList<>(findings.select("li.fault").eachText());
        log.lines().filter(line -> line.contains(":CONSOLE")).forEach(faults::add);
        if (findings.select("li.text").isEmpty()) {
            faults.add("the probe did not finish: " + log);
        }
        return new Visit(faults, findings);
    }

    private static String executable() {
        String named = System.getProperty("chromium", "");
        return !named.isEmpty()
                ? named
                : Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst()
                        .orElseThrow(() -> new IllegalStateException(
                                "Chromium is not on the PATH. Maybe install it, or name it with -Dchromium=FILE."))
                        .toString();
    }
}
