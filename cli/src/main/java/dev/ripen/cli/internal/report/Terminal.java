package dev.ripen.cli.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the standard streams are connected to. */
public final class Terminal {
    private static final String ESCAPE = "\u001b[";

    private Terminal() {}

    /** Whether standard error is a terminal that can redraw a line. */
    public static boolean showsProgress() {
        return isTerminal(2);
    }

    /** The text in blue for good or red for bad, if standard output is a terminal and NO_COLOR is not set. */
    static String highlight(String text, boolean good) {
        boolean colour =
                isTerminal(1) && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
        return colour ? ESCAPE + (good ? "1;34m" : "1;31m") + text + ESCAPE + "0m" : text;
    }

    /** Java cannot ask this of one stream, so the launchers say, and Linux shows it in /proc. */
    private static boolean isTerminal(int stream) {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        String told = System.getProperty("ripen.terminals");
        if (told != null) {
            return told.contains(Integer.toString(stream));
        }
        try {
            String device =
                    Files.readSymbolicLink(Path.of("/proc/self/fd/" + stream)).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
