package org.polynash.analysis.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The style sheets and scripts that every page carries inside it. */
final class Assets {
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";
    private static final String OWN = "org/polynash/analysis/internal/report/";

    private Assets() {}

    static String style() {
        return read(UPLOT + "dist/uPlot.min.css") + "\n" + read(OWN + "page.css");
    }

    /** Charts are drawn at twice the screen's resolution or more, so that a saved or printed one is sharp. */
    static String script() {
        return String.join(
                "\n",
                "window.devicePixelRatio = Math.max(2, window.devicePixelRatio);",
                "/* uPlot\n\n" + read(UPLOT + "LICENSE") + "\n*/",
                read(UPLOT + "dist/uPlot.iife.min.js"),
                "(() => {\n\"use strict\";",
                read(OWN + "axes.js"),
                read(OWN + "save.js"),
                read(OWN + "charts.js"),
                "})();");
    }

    /** Through the class loader, since on the module path a class sees only its own jar. */
    private static String read(String name) {
        try (InputStream in = Assets.class.getClassLoader().getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("The build lacks the resource " + name + ".");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
