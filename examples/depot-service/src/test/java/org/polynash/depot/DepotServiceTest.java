package org.polynash.depot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** An evening at the service, on a free port of this machine. */
class DepotServiceTest {
    @TempDir
    Path home;

    private ConfigurableApplicationContext service;

    @BeforeEach
    void start() {
        service = SpringApplication.run(
                DepotService.class,
                "--server.port=0",
                "--depot.transformer-kw=20",
                "--depot.start=2030-01-07T21:00",
                "--depot.state=" + home.resolve("state.json"),
                "--logging.level.root=warn");
    }

    @AfterEach
    void stop() {
        service.close();
    }

    private String call(int status, String method, String path, String body) throws IOException, InterruptedException {
        return new Client(service.getEnvironment().getProperty("local.server.port")).call(status, method, path, body);
    }

    private JsonNode plan(String method, String path, String body) throws IOException, InterruptedException {
        JsonNode plan = new ObjectMapper().readTree(call(200, method, path, body));
        assertThat(plan.at("/status").asText()).isEqualTo("equilibrium");
        plan.at("/resources")
                .forEach(slot -> assertThat(slot.at("/load").asDouble()).isLessThanOrEqualTo(5));
        return plan;
    }

    @Test
    void vansComeAndGoWhileTheTransformerHolds(@TempDir Path folder) throws IOException, InterruptedException {
        for (String van : new String[] {"a", "b", "c", "early"}) {
            plan("PUT", "/vans/" + van, "{\"kwh\": 9, \"kw\": 11, \"slots\": 8}");
        }
        assertThat(call(409, "PUT", "/vans/late", "{\"kwh\": 5, \"kw\": 11, \"slots\": 8}"))
                .contains("no room", "40", "41");
        assertThat(call(400, "PUT", "/vans/slow", "{\"kwh\": 5, \"kw\": 1, \"slots\": 8}"))
                .contains("slow", "its caps allow 2");

        plan("DELETE", "/vans/early", "");

        // The four night slots take 20 of the 27 kWh, and their toll makes up most of the 0.18 that they are cheaper.
        JsonNode plan = plan("POST", "/ticks", "{\"a\": 0.123, \"early\": 1}");
        assertThat(plan.at("/resources/3/id").asText()).isEqualTo("2030-01-07T22:00");
        assertThat(plan.at("/resources/3/load").asDouble()).isCloseTo(5, within(1e-6));
        assertThat(plan.at("/resources/3/toll").asText()).isNotEqualTo("0");
        verify(folder);

        double charged = 0.123;
        for (int tick = 1; tick < 8; tick++) {
            charged += plan.at("/players/0/loads")
                    .path(plan.at("/resources/0/id").asText())
                    .asDouble();
            plan = plan("POST", "/ticks", "");
        }
        assertThat(charged).isCloseTo(9, within(1e-9));
        assertThat(plan.at("/players")).isEmpty();
        assertThat(plan.at("/resources")).hasSize(96);
    }

    @Test
    void errorsHaveOneShapeAndChangeNothing() throws IOException, InterruptedException {
        plan("PUT", "/vans/a", "{\"kwh\": 9, \"kw\": 11, \"slots\": 8}");
        String before = call(200, "GET", "/plan", "");
        assertThat(call(400, "POST", "/ticks", "{\"a\": 2750}")).contains("cannot have drawn 2750 kWh", "2.75");
        assertThat(call(409, "POST", "/ticks?slot=2030-01-07T21:15", ""))
                .contains("the present slot is 2030-01-07T21:00");
        call(409, "PUT", "/vans/a?slot=2030-01-07T20:45", "{\"kwh\": 1, \"kw\": 11, \"slots\": 8}");
        call(400, "POST", "/ticks?slot=noon", "");
        call(400, "POST", "/ticks", "{");
        call(404, "GET", "/vans/b", "");
        call(404, "GET", "/nowhere", "");
        call(405, "POST", "/plan", "");
        assertThat(call(200, "GET", "/plan", "")).isEqualTo(before);
        assertThat(call(200, "GET", "/actuator/metrics/depot.vans", "")).contains("\"value\":1.0");
        assertThat(call(200, "GET", "/v3/api-docs", "")).contains("/ticks", "kwhBySlot");
        assertThat(call(200, "GET", "/swagger-ui/index.html", "")).contains("swagger");
    }

    @Test
    void aChangeThatCannotBeSavedIsNotAcknowledgedUntilItIs() throws IOException, InterruptedException {
        Path obstacle = Files.createDirectory(home.resolve("state.json.new"));
        call(503, "POST", "/ticks?slot=2030-01-07T21:00", "");
        assertThat(call(503, "GET", "/actuator/health", "")).contains("\"saved\":false");
        Files.delete(obstacle);
        assertThat(plan("POST", "/ticks?slot=2030-01-07T21:00", "")
                        .at("/resources/0/id")
                        .asText())
                .isEqualTo("2030-01-07T21:15");
        call(200, "GET", "/actuator/health", "");
    }

    private void verify(Path folder) throws IOException, InterruptedException {
        Path game = Files.writeString(folder.resolve("game.json"), call(200, "GET", "/game", ""));
        Path plan = Files.writeString(folder.resolve("plan.json"), call(200, "GET", "/plan", ""));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process verify = new ProcessBuilder(
                        java.toString(),
                        "-jar",
                        "../../cli/target/polynash.jar",
                        "verify",
                        game.toString(),
                        plan.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(verify.inputReader().lines()).first().asString().startsWith("Equilibrium");
        assertThat(verify.waitFor()).isZero();
    }
}
