package org.polynash.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.Map;

/** Made-up files that between them use every key. */
final class SampleFiles {
    static final String GAME = """
            format: polynash-game/1
            name: Every key
            parameters: {a: 2}
            resources:
              - {id: a, cost: "1 + ${a}x^2", background: 1/2}
              - {id: b, cost: {type: polynomial, coefficients: [1, 0, 0.5]}}
              - {id: c, cost: {type: bpr, freeFlow: 2, capacity: 4}}
              - {id: d, cost: {type: mm1, rate: 100}}
              - {id: e, cost: {type: spline, start: 1, slopes: [[0, 0], [1, 1], [2, 5]]}}
              - {id: f, cost: {type: exponential, rate: 0.1}}
              - {id: g, cost: {type: power, base: 1, scale: 2, exponent: 2.5}}
              - {id: h}
            players:
              - id: own
                demand: 3
                resources: [a, h]
                costs: {h: 3 + 2x}
                caps: {a: 2.5}
                minimums: 0.5
              - id: laminar
                demand: 3
                resources: &three [a, b, c]
                constraint: {type: laminar, groups: [{resources: [a, b], cap: 2}]}
              - {id: cardinality, demand: 3, resources: *three, constraint: {type: cardinality, ranks: [2, 3]}}
              - id: graphic
                demand: 3
                resources: *three
                constraint: {type: graphic, edges: {a: [u, v], b: [v, w], c: [w, u]}, scale: 2}
              - id: flow
                demand: 3
                resources: [d, e]
                constraint: {type: flow, source: s, arcs: [{from: s, to: d, cap: 3}, {from: d, to: e, cap: 1}]}
              - id: table
                demand: 3
                resources: [f, g]
                constraint:
                  type: table
                  ranks: [{resources: [f], rank: 2}, {resources: [g], rank: 2}, {resources: [f, g], rank: 3}]
              - {id: fixed, demand: 1, resources: [a, b], pinned: {a: 1/3, b: 2/3}}
            """;

    static final String OLIGOPOLY = """
            {"kind": "oligopoly",
             "markets": [{"id": "home"}, {"id": "export", "price": "200 - x"}],
             "firms": [
              {"id": "a", "cost": "0.5x^2", "prices": {"home": 55}, "capacity": 80, "caps": {"export": 60}},
              {"id": "b", "markets": ["export"], "plants": [
                {"id": "coal", "cost": "2x + 0.02x^2", "capacity": 80}, {"id": "wind", "capacity": 30}]}]}
            """;

    /** A feasible profile of the oligopoly. */
    static final String RESULT = """
            {"format": "polynash-result/1", "epsilon": "1/1000", "packetRule": "auto", "packetSize": "1/10",
             "firms": [
              {"id": "a", "packets": {"home": "100", "export": "450"}},
              {"id": "b", "packets": {"export": "700"},
               "plants": [{"id": "coal", "packets": "400"}, {"id": "wind", "packets": "300"}]}]}
            """;

    private SampleFiles() {}

    static Problem problem(String text) {
        return problem(text, Map.of());
    }

    static Problem problem(String text, Map<String, ? extends Number> parameters) {
        return GameFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "game", parameters);
    }

    static Profile profile(String text, Problem problem) {
        return ResultFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "result", problem);
    }
}
