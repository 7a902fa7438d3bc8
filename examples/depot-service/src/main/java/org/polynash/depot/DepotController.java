package org.polynash.depot;

import java.math.BigDecimal;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.polynash.model.Problem;
import org.polynash.model.Result;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The depot over HTTP. A change answers with the first certified plan that holds it, or with why it was refused. */
@RestController
final class DepotController {
    /** What a van still needs, the power of its charger, and how many quarters of an hour it stays. */
    record Stay(@Nullable BigDecimal kwh, @Nullable BigDecimal kw, int slots) {}

    private final DepotSchedule depot;

    DepotController(DepotSchedule depot) {
        this.depot = depot;
    }

    @PutMapping("/vans/{id}")
    CompletableFuture<Result> arrive(@PathVariable String id, @RequestBody Stay stay) {
        if (stay.kwh() == null || stay.kw() == null) {
            throw new InvalidGameException("a stay needs kwh, kw and slots.");
        }
        return depot.arrive(id, stay.kwh(), stay.kw(), stay.slots());
    }

    @DeleteMapping("/vans/{id}")
    CompletableFuture<Result> leave(@PathVariable String id) {
        return depot.leave(id);
    }

    @PostMapping("/ticks")
    Result tick(@RequestBody(required = false) @Nullable Map<String, BigDecimal> meteredKwh) {
        if (meteredKwh != null && meteredKwh.containsValue(null)) {
            throw new InvalidGameException("a meter reading must be a number. Maybe leave the van out.");
        }
        return depot.tick(meteredKwh == null ? Map.of() : meteredKwh);
    }

    @GetMapping("/plan")
    Result plan() {
        return depot.plan();
    }

    @GetMapping("/game")
    Problem game() {
        return depot.plan().profile().problem();
    }

    @ExceptionHandler
    ProblemDetail refused(InvalidGameException refusal) {
        return ProblemDetail.forStatusAndDetail(
                refusal instanceof NoRoomException ? HttpStatus.CONFLICT : HttpStatus.BAD_REQUEST,
                refusal.getMessage());
    }
}
