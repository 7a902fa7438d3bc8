package org.polynash.analysis.internal.batch;

/** Why a run ended. Its {@link #toString} is the word in a table's {@code stop} column. */
public enum Ending {
    FINISHED("finished"),
    TIME_LIMIT("time-limit"),
    STEP_LIMIT("step-limit"),

    /** No search began, since the game's shared limits cannot all hold. */
    NO_ROOM(""),

    /** A failure that the run's inputs would bring about again. */
    REFUSED("refused"),

    /** A failure that may have been the machine's, or that of a user's classes, and so is worth another try. */
    FAULT("fault");

    private final String word;

    Ending(String word) {
        this.word = word;
    }

    /** The ending as part of a sentence. */
    public String inWords() {
        return word.replace('-', ' ');
    }

    @Override
    public String toString() {
        return word;
    }
}
