package org.polynash.plugin.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One bounded stretch of a search: it collects the exchanges made, and says when to hand control back. */
public final class SearchBudget {
    private final List<Exchange> exchanges = new ArrayList<>();
    private final BooleanSupplier cancelled;
    private long slotsLeft;

    /** The stretch ends once it has priced so many slots and made an exchange, or as soon as it is cancelled. */
    public SearchBudget(long slots, BooleanSupplier cancelled) {
        this.slotsLeft = slots;
        this.cancelled = cancelled;
    }

    public List<Exchange> exchanges() {
        return exchanges;
    }

    /** Whether the stretch may hold more than one exchange. */
    boolean isBundled() {
        return slotsLeft > 0;
    }

    boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    boolean isOver() {
        return (slotsLeft <= 0 && !exchanges.isEmpty()) || isCancelled();
    }

    /** Books the pricing of so many slots, and the exchanges that it led to. */
    void spend(long slots, List<Exchange> made) {
        slotsLeft -= slots;
        if (!made.isEmpty()) {
            exchanges.addAll(made);
        }
    }
}
