package org.polynash.cli.internal.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.polynash.analysis.internal.output.AtomicFile;

/**
 * Ends the process. On Ctrl-C or a request to terminate, a command that has asked for it is interrupted and may write
 * what it has; any other ends at once. Either way no unfinished file stays behind.
 */
public final class Shutdown extends Thread {
    private static final long GRACE_MINUTES = 2;

    private final Console console;
    private final Thread worker = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile int exitCode = ExitCode.INTERNAL_FAULT;

    private Shutdown(Console console) {
        this.console = console;
    }

    /** Runs a command on this thread, and exits with its code. */
    public static void exitAfter(Console console, IntSupplier command) {
        Shutdown shutdown = new Shutdown(console);
        Runtime.getRuntime().addShutdownHook(shutdown);
        try {
            shutdown.exitCode = command.getAsInt();
        } finally {
            shutdown.finished.countDown();
            System.exit(shutdown.exitCode);
        }
    }

    @Override
    public void run() {
        boolean signalled = finished.getCount() > 0;
        boolean completed = signalled && console.finishesOnInterrupt() && awaitWorker();
        AtomicFile.discardDrafts();
        if (completed) {
            // Otherwise the code would be the signal's, and not the verdict's.
            Runtime.getRuntime().halt(exitCode);
        }
    }

    private boolean awaitWorker() {
        worker.interrupt();
        try {
            return finished.await(GRACE_MINUTES, TimeUnit.MINUTES);
        } catch (InterruptedException fault) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
