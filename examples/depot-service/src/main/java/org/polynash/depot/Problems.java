package org.polynash.depot;

import java.io.UncheckedIOException;
import org.polynash.model.InvalidGameException;
import org.polynash.model.NoRoomException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Gives every error the shape of RFC 9457. The superclass does so for Spring's own. */
@RestControllerAdvice
final class Problems extends ResponseEntityExceptionHandler {
    @ExceptionHandler
    ProblemDetail refused(InvalidGameException refusal) {
        return ProblemDetail.forStatusAndDetail(
                refusal instanceof NoRoomException ? HttpStatus.CONFLICT : HttpStatus.BAD_REQUEST,
                refusal.getMessage());
    }

    @ExceptionHandler
    ProblemDetail unsaved(UncheckedIOException failure) {
        logger.error("A change is planned, but not saved.", failure);
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.SERVICE_UNAVAILABLE,
                "the change is planned, but could not be saved. Maybe send it again, with its slot.");
    }

    @ExceptionHandler
    ProblemDetail failed(RuntimeException failure) {
        logger.error("A request failed.", failure);
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.INTERNAL_SERVER_ERROR, "the service failed; its log says why.");
    }
}
