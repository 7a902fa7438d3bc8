package org.polynash.analysis.internal.text;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polynash.model.InvalidGameException;

/** Folders and jars with a user's own classes. */
public record Classpath(List<Path> entries) {

    public Classpath {
        entries.stream().filter(entry -> !Files.exists(entry)).findFirst().ifPresent(missing -> {
            throw new InvalidGameException("the classpath names " + missing + ", which does not exist.");
        });
    }

    /** Entries between the system's path separators, as for {@code java}. */
    public static Classpath parse(String text) {
        return new Classpath(
                Arrays.stream(text.split(File.pathSeparator)).map(Path::of).toList());
    }

    /** Lets this thread, and those that it starts, find the classes, until its context class loader is set again. */
    public void addToThread() {
        URL[] urls = new URL[entries.size()];
        try {
            for (int j = 0; j < urls.length; j++) {
                urls[j] = entries.get(j).toUri().toURL();
            }
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException(impossible);
        }
        Thread.currentThread()
                .setContextClassLoader(
                        new URLClassLoader(urls, Thread.currentThread().getContextClassLoader()));
    }

    /** Does some work with the classes at hand. */
    public <T> T during(Supplier<T> work) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        addToThread();
        try {
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** The jars and class files, in a fixed order. */
    public List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path entry : entries) {
            try (Stream<Path> all = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
                all.filter(file -> file.toString().endsWith(".class")
                                || file.toString().endsWith(".jar"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files;
    }
}
