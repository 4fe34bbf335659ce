package dev.ripen.cli.internal.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * One line on standard error that shows how far long work has come and how long is left. It is drawn by a thread of its
 * own, only on a terminal, and only once the work has taken a second. Any thread may report progress.
 */
public final class ProgressBar implements AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final long REDRAW_MILLIS = 250;
    private static final int CELLS = 30;

    private final PrintWriter err;
    private final String label;
    private final long began = System.nanoTime();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile double share = Double.NaN;

    // Guarded by this.
    private int drawn;

    private ProgressBar(PrintWriter err, String label) {
        this.err = err;
        this.label = Formats.safe(label);
    }

    /** Until progress is reported, it shows only the time taken. */
    public static ProgressBar start(PrintWriter err, String label) {
        ProgressBar bar = new ProgressBar(err, label);
        if (Terminal.showsProgress()) {
            Thread painter = new Thread(bar::paint, "ripen-progress");
            painter.setDaemon(true);
            painter.start();
        }
        return bar;
    }

    /** Shows a bar while some work is done, and wipes it before the work's result is used. */
    public static <T> T during(PrintWriter err, String label, Function<ProgressBar, T> work) {
        try (ProgressBar bar = start(err, label)) {
            return work.apply(bar);
        }
    }

    /** This share of the work is done. */
    public void update(double done) {
        share = Math.min(1, done);
    }

    /** The line for work that has come this far in so many seconds. */
    static String line(String label, double share, double seconds) {
        if (!(share > 0)) {
            return label + " " + clock(seconds);
        }
        int full = (int) (share * CELLS);
        return label + " [" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + (int) (100 * share) + "%, "
                + clock(seconds * (1 - share) / share) + " left";
    }

    private static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
    }

    private void paint() {
        try {
            for (long pause = QUIET_MILLIS; !closed.await(pause, TimeUnit.MILLISECONDS); pause = REDRAW_MILLIS) {
                draw(line(label, share, (double) (System.nanoTime() - began) / 1e9));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void draw(String line) {
        if (closed.getCount() > 0 && (drawn > 0 || !line.isEmpty())) {
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + "\r");
            err.flush();
            drawn = line.length();
        }
    }

    /** Wipes the line. */
    @Override
    public synchronized void close() {
        draw("");
        closed.countDown();
    }
}
