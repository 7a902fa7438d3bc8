package org.polynash.depot;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.oas.annotations.Operation;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The depot over HTTP. A change answers with the first certified plan that holds it, as a result file. */
@RestController
final class DepotController {
    /** What a van still needs, the power of its charger, and how many quarters of an hour it stays. */
    record Stay(@Nullable BigDecimal kwh, @Nullable BigDecimal kw, int slots) {}

    private final DepotSchedule depot;
    private final ObjectMapper mapper;

    DepotController(DepotSchedule depot, ObjectMapper mapper) {
        this.depot = depot;
        this.mapper = mapper;
    }

    @Operation(
            summary = "A van arrives, or changes what it still needs",
            description =
                    "Name the present slot, as in 2030-01-07T18:00, so that a retry after the next tick is refused.")
    @PutMapping("/vans/{id}")
    JsonNode arrive(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable LocalDateTime slot,
            @RequestBody Stay stay) {
        if (stay.kwh() == null || stay.kw() == null) {
            throw new InvalidGameException("a stay needs kwh, kw and slots.");
        }
        return mapper.valueToTree(depot.arrive(id, stay.kwh(), stay.kw(), stay.slots(), slot));
    }

    @Operation(summary = "A van leaves early, unless it has gone already")
    @DeleteMapping("/vans/{id}")
    JsonNode leave(@PathVariable String id) {
        return mapper.valueToTree(depot.leave(id));
    }

    @Operation(summary = "One van's plan, in kWh")
    @GetMapping("/vans/{id}")
    DepotSchedule.VanPlan van(@PathVariable String id) {
        return depot.planOf(id);
    }

    @Operation(
            summary = "The present slot ends",
            description =
                    "The body maps vans to metered kWh; the others drew what was planned. Name the slot that ends, as in 2030-01-07T18:00, so that a retry is harmless. The answer's cutKwh says who gets less.")
    @PostMapping("/ticks")
    JsonNode tick(
            @RequestParam(required = false) @Nullable LocalDateTime slot,
            @RequestBody(required = false) @Nullable Map<String, BigDecimal> meteredKwh) {
        if (meteredKwh != null && meteredKwh.containsValue(null)) {
            throw new InvalidGameException("a meter reading must be a number. Maybe leave the van out.");
        }
        DepotSchedule.Tick tick = depot.tick(slot, meteredKwh == null ? Map.of() : meteredKwh);
        return mapper.<ObjectNode>valueToTree(tick.plan()).putPOJO("cutKwh", tick.cuts());
    }

    @Operation(summary = "The latest plan, as a result file")
    @GetMapping("/plan")
    JsonNode plan() {
        return mapper.valueToTree(depot.plan());
    }

    @Operation(summary = "Its game, as a game file")
    @GetMapping("/game")
    JsonNode game() {
        return mapper.valueToTree(depot.game());
    }
}
