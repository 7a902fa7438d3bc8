package org.polynash.analysis.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.util.ConfigUtils;
import org.polynash.model.InvalidFileException;
import org.polynash.model.InvalidGameException;
import org.polynash.plugin.Polynash;
import org.polynash.plugin.heuristic.BetterResponse;
import org.polynash.plugin.heuristic.DampedBestResponse;
import org.polynash.plugin.heuristic.Extragradient;
import org.polynash.plugin.heuristic.Heuristic;
import org.polynash.plugin.internal.xml.ConfigXml;

/**
 * A solver as users name it: a built-in one, an XML config or a {@link Heuristic}'s class, with values for its parameters, as in
 * {@code damped-best-response(share=0.3)}. A user's classes are found through the thread's context class loader.
 */
public record SolverName(String base, Map<String, String> parameters) {

    private static final Pattern WITH_PARAMETERS = Pattern.compile("(.+)\\(((?:\\s*+\\w++=[^\\s()]++)++)\\s*+\\)");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w++)}");

    private static final Map<String, Class<? extends Heuristic>> BASELINES = Map.of(
            "better-response",
            BetterResponse.class,
            "damped-best-response",
            DampedBestResponse.class,
            "extragradient",
            Extragradient.class);

    public static SolverName parse(String text) {
        Matcher match = WITH_PARAMETERS.matcher(text);
        Map<String, String> parameters = new LinkedHashMap<>();
        if (!match.matches()) {
            return new SolverName(text, parameters);
        }
        Arrays.stream(match.group(2).strip().split("\\s+"))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> parameters.put(pair[0], pair[1]));
        return new SolverName(match.group(1).strip(), parameters);
    }

    public boolean isXml() {
        return base.toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    /** Whether it may run a user's own code. */
    public boolean isUsersOwn() {
        return !Polynash.solverNames().contains(base);
    }

    /** Puts this solver into a facade. The path of an XML config is its name. */
    public Polynash applyTo(Polynash polynash) {
        return applyTo(polynash, isXml() ? Path.of(base) : Path.of(""));
    }

    /** The same, with an XML config at another path. */
    public Polynash applyTo(Polynash polynash, Path xml) {
        if (isXml()) {
            return parameters.isEmpty()
                    ? polynash.withSolverConfig(xml)
                    : polynash.withSolverConfig(toString(), filledIn(xml));
        }
        Class<? extends Heuristic> type = isUsersOwn() ? usersClass().orElse(null) : BASELINES.get(base);
        if (type == null) {
            Polynash builtIn = polynash.withSolver(base);
            if (!parameters.isEmpty()) {
                throw new InvalidGameException("the solver " + base
                        + " has no parameters. Maybe copy its XML config, and put ${name} into that.");
            }
            return builtIn;
        }
        instance(type);
        return polynash.withHeuristic(toString(), () -> instance(type));
    }

    private Optional<Class<? extends Heuristic>> usersClass() {
        try {
            return Optional.of(Class.forName(base, true, Thread.currentThread().getContextClassLoader())
                    .asSubclass(Heuristic.class));
        } catch (ClassNotFoundException missing) {
            if (base.matches("(\\w+\\.)*[A-Z][\\w$]*")) {
                throw new InvalidGameException("there is no class " + base
                        + ". Maybe name its folder or jar as the classpath, or add its package to its name.");
            }
            return Optional.empty();
        } catch (ClassCastException other) {
            throw new InvalidGameException(
                    "the class " + base + " does not implement " + Heuristic.class.getName() + ".");
        } catch (LinkageError broken) {
            throw new InvalidGameException("the class " + base + " cannot be loaded: " + broken);
        }
    }

    private Heuristic instance(Class<? extends Heuristic> type) {
        try {
            Heuristic heuristic = type.getConstructor().newInstance();
            ConfigUtils.applyCustomProperties(heuristic, "heuristic", parameters, "parameters");
            return heuristic;
        } catch (ReflectiveOperationException | IllegalArgumentException | IllegalStateException fault) {
            throw new InvalidGameException(this + ": "
                    + (fault instanceof NoSuchMethodException || fault instanceof IllegalAccessException
                            ? "the class must be public, with a public constructor without arguments."
                            : String.valueOf(Objects.requireNonNullElse(fault.getCause(), fault)
                                            .getMessage())
                                    .replaceAll("\\s+", " ")));
        }
    }

    /** The config with a value in place of each {@code ${name}}. Its bytes are kept as they are, whatever its encoding. */
    private SolverConfig filledIn(Path file) {
        try {
            String xml = Files.readString(file, StandardCharsets.ISO_8859_1);
            Set<String> used = PLACEHOLDER
                    .matcher(xml)
                    .results()
                    .map(found -> found.group(1))
                    .collect(Collectors.toCollection(TreeSet::new));
            if (!used.equals(parameters.keySet())) {
                throw new InvalidFileException(
                        file.toString(),
                        0,
                        "the config has the parameters " + used + ", but is given " + parameters.keySet() + ".");
            }
            String filled = PLACEHOLDER
                    .matcher(xml)
                    .replaceAll(found -> Matcher.quoteReplacement(parameters.getOrDefault(found.group(1), "")));
            return ConfigXml.SOLVER.read(
                    file.toString(), new ByteArrayInputStream(filled.getBytes(StandardCharsets.ISO_8859_1)));
        } catch (IOException fault) {
            throw new InvalidFileException(file.toString(), "cannot be read", fault);
        }
    }

    @Override
    public String toString() {
        return parameters.isEmpty()
                ? base
                : parameters.entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining(" ", base + "(", ")"));
    }
}
