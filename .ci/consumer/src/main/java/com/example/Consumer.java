package com.example;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.polynash.model.Cost;
import org.polynash.model.Game;
import org.polynash.model.Result;
import org.polynash.plugin.Polynash;
import org.polynash.reference.Validator;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLoggerFactory;

/** Solves a game with the installed jars, and checks what they put on the class path. Takes the OptaPlanner version. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] args) throws Exception {
        Result result = Polynash.defaults()
                .solve(Game.builder()
                        .resource("a", Cost.parse("x"))
                        .resource("b", Cost.parse("3 + x"))
                        .player("ann", 6)
                        .player("bob", 6)
                        .build());
        // Each has y on a, where 3y = 3 + 3(6 - y).
        double load = result.players().get(0).loads().get("a");
        require(result.isEquilibrium() && Math.abs(load - 3.5) < 1e-6, "a wrong answer: " + load + ", " + result);

        for (String type : List.of(
                "org.optaplanner.core.impl.solver.DefaultSolver",
                "org.optaplanner.constraint.streams.common.AbstractConstraint",
                "org.optaplanner.constraint.streams.bavet.BavetConstraint")) {
            Path jar = jarOf(Class.forName(type));
            require(jar.toString().endsWith("-" + args[0] + ".jar"), "OptaPlanner " + args[0] + " did not run: " + jar);
        }
        require(LoggerFactory.getILoggerFactory() instanceof NOPLoggerFactory, "there is a logging back end");
        String classPath = System.getProperty("java.class.path");
        for (String name : List.of("/slf4j-nop/", "/picocli/", "/org/drools/", "/org/kie/")) {
            require(!classPath.contains(name), name + " is on the class path");
        }
        for (Class<?> type : Arrays.asList(Game.class, Validator.class, Polynash.class)) {
            checkLibraryOf(type);
        }
        System.out.println(result);
    }

    private static void checkLibraryOf(Class<?> type) throws Exception {
        Path jar = jarOf(type);
        require(ModuleFinder.of(jar).find(type.getPackageName()).isPresent(), jar + " has the wrong module name");
        String path = type.getName().replace('.', '/');
        require(entries(jar, "sources").contains(path + ".java"), jar + " lacks sources");
        List<String> pages = entries(jar, "javadoc");
        require(pages.stream().anyMatch(page -> page.endsWith(path + ".html")), jar + " lacks Javadoc");
        require(pages.stream().noneMatch(page -> page.contains("/internal/")), jar + " documents internal packages");
    }

    private static List<String> entries(Path jar, String classifier) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toString().replaceAll("\\.jar$", "-" + classifier + ".jar"))) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    private static Path jarOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalStateException(fault);
        }
    }
}
