package org.polynash.depot;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Calls a service that a test has started on this machine. */
record Client(String port) {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    String call(int status, String method, String path, String body) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        if (status >= 400 && !path.startsWith("/actuator")) {
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        }
        return response.body();
    }

    JsonNode json(String method, String path, String body) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(call(200, method, path, body));
    }
}
