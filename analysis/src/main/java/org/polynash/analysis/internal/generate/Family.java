package org.polynash.analysis.internal.generate;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.polynash.model.InvalidGameException;
import org.polynash.model.Problem;
import org.polynash.model.internal.game.IndexedGame;
import org.polynash.model.internal.number.Numbers;

/** A family of made-up games. The same size and seed give the same game on any JVM, in memory or as a file. */
public enum Family {
    /** Vehicles with windows and caps, and one affine price for each slot: a quadratic program. */
    CHARGING(Recipes::charging),
    /** The same windows, each player with quartic costs of its own, so there is no potential function. */
    QUARTIC(Recipes::quartic),
    /** Tenants on M/M/1 servers at about 60% load. */
    QUEUES(Recipes::queues),
    /** Firms with plants and capacities, in markets with concave prices. */
    MARKETS(Recipes::markets),
    /** Mixed costs with ties and constants, caps, minimums and tight demands. */
    CAPPED(Recipes::capped),
    /** Identical vehicles that may use every slot. */
    IDENTICAL(Recipes::identical),
    /** As {@link #CHARGING}, with every third slot at a constant price. */
    FLAT(Recipes::flat),
    /** As {@link #CHARGING}, with half of the vehicles steered by three owners. */
    OWNERS(Recipes::owners),
    /** As {@link #OWNERS}, with a limit on each slot and on each garage of 20 vehicles. */
    FEEDERS(Recipes::feeders);

    public static final int DEFAULT_PLAYERS = 100;
    public static final int DEFAULT_RESOURCES = 24;
    public static final long DEFAULT_SEED = 1;

    private static final int MAX_PLAYERS = 10_000_000;
    private static final int MAX_RESOURCES = 1_000_000;

    @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
    private final Function<Recipes, LazyGame> recipe;

    Family(Function<Recipes, LazyGame> recipe) {
        this.recipe = recipe;
    }

    /** The family with this name; an unknown one is an {@link InvalidGameException}. */
    public static Family named(String name) {
        for (Family family : values()) {
            if (family.toString().equalsIgnoreCase(name)) {
                return family;
            }
        }
        throw new InvalidGameException("there is no family " + Numbers.quote(name) + ". Maybe choose one of "
                + Arrays.stream(values()).map(Family::toString).collect(Collectors.joining(", ")) + ".");
    }

    /** Builds a game in memory. For {@link #MARKETS}, the players are firms and the resources markets. */
    public Problem problem(int players, int resources, long seed) {
        return new Instance(this, players, resources, seed).problem();
    }

    /** Streams the same game as a JSON game file, and leaves the stream open. */
    public void write(int players, int resources, long seed, OutputStream out) throws IOException {
        write(players, resources, seed, new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    public void write(int players, int resources, long seed, Writer out) throws IOException {
        new Instance(this, players, resources, seed).write(out);
    }

    LazyGame draw(Recipes recipes) {
        return recipe.apply(recipes);
    }

    /** Refuses a size that no family is drawn at. */
    public static void requireSize(long players, long resources) {
        requireCount(players, MAX_PLAYERS, "players");
        requireCount(resources, MAX_RESOURCES, "resources");
        if (players * resources > IndexedGame.MAX_PAIRS) {
            throw new InvalidGameException(players + " players times " + resources + " resources is past the limit of "
                    + IndexedGame.MAX_PAIRS + ".");
        }
    }

    private static void requireCount(long count, int most, String what) {
        if (count < 1 || count > most) {
            throw new InvalidGameException(
                    "the number of " + what + " is " + count + ", but must be from 1 to " + most + ".", what);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
