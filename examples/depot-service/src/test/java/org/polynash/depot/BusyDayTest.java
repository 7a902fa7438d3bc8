package org.polynash.depot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A day at a full transformer, with noisy meters, every request sent twice, and a kill at noon. The service is a process of its own. */
@Timeout(300)
class BusyDayTest {
    private static final LocalDateTime START = LocalDateTime.parse("2030-01-07T00:00");

    @TempDir
    Path home;

    private Process service;
    private Client client;

    private void start() throws IOException, InterruptedException {
        Path log = home.resolve("log");
        service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        DepotService.class.getName(),
                        "--server.port=0",
                        "--depot.transformer-kw=20",
                        "--depot.start=" + START,
                        "--depot.state=" + home.resolve("state.json"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains("Started DepotService")) {
            assertThat(service.isAlive()).as(Files.readString(log)).isTrue();
            Thread.sleep(100);
        }
        client = new Client(Files.readString(log).replaceAll("(?s).*Tomcat started on port (\\d+).*", "$1"));
    }

    @AfterEach
    void kill() throws InterruptedException {
        service.destroyForcibly().waitFor();
    }

    private JsonNode twice(String method, String path, String body) throws IOException, InterruptedException {
        JsonNode plan = client.json(method, path, body);
        assertThat(client.json(method, path, body)).isEqualTo(plan);
        assertThat(plan.at("/status").asText()).isEqualTo("equilibrium");
        plan.at("/resources")
                .forEach(slot -> assertThat(slot.at("/load").asDouble()).isLessThanOrEqualTo(5));
        return plan;
    }

    @Test
    void noTickIsRefusedAndEveryKilowattHourIsDeliveredOrReportedAsCut() throws IOException, InterruptedException {
        start();
        Random random = new Random(1);
        double unaccounted = 0;
        double cut = 0;
        JsonNode plan = null;
        for (int tick = 0; tick < 96; tick++) {
            String slot = START.plusMinutes(15L * tick).toString();
            // Every three hours, four vans ask for all of the 60 kWh that the transformer gives in that time.
            for (int van = 0; van < 4 && tick % 12 == 0; van++) {
                plan = twice(
                        "PUT",
                        "/vans/v" + tick + "-" + van + "?slot=" + slot,
                        "{\"kwh\": " + 6 * (van + 1) + ", \"kw\": 11, \"slots\": 12}");
                unaccounted += 6 * (van + 1);
            }
            List<String> readings = new ArrayList<>(List.of("\"gone\": 1"));
            for (JsonNode van : plan.at("/players")) {
                double kwh =
                        Math.floor(1000 * van.at("/loads").path(slot).asDouble() * (0.97 + 0.05 * random.nextDouble()))
                                / 1000;
                readings.add(String.format(Locale.ROOT, "%s: %.3f", van.at("/id"), kwh));
                unaccounted -= Math.min(
                        kwh,
                        client.json("GET", "/vans/" + van.at("/id").asText(), "")
                                .at("/kwh")
                                .asDouble());
            }
            String body = "{" + String.join(",", readings) + "}";
            plan = twice("POST", "/ticks?slot=" + slot, body);
            if (tick == 50) {
                killAndRepeat("/ticks?slot=" + slot, body, plan);
            }
            for (JsonNode kwh : plan.at("/cutKwh")) {
                cut += kwh.asDouble();
            }
        }
        assertThat(twice("DELETE", "/vans/gone", "").at("/players")).isEmpty();
        assertThat(cut).isBetween(1.0, 0.03 * 480).isCloseTo(unaccounted, within(1e-3));
    }

    private void killAndRepeat(String path, String body, JsonNode before) throws IOException, InterruptedException {
        JsonNode van = client.json("GET", "/vans/v48-3", "");
        kill();
        start();
        ObjectNode after = (ObjectNode) twice("POST", path, body);
        assertThat(after.<JsonNode>set("run", before.get("run"))).isEqualTo(before);
        assertThat(client.json("GET", "/vans/v48-3", "")).isEqualTo(van);
    }
}
