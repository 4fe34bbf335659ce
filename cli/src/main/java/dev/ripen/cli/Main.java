package dev.ripen.cli;

import dev.ripen.cli.internal.command.RootCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The {@code ripen} command. */
public final class Main {
    /** How long Ctrl-C waits for the partial results to be reported. */
    private static final long GRACE_MILLIS = 950;

    private Main() {}

    /** Runs a command, and exits with its status. */
    public static void main(String[] args) {
        // No flag has one of these types, and loading their converters is a noticeable part of start-up.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Thread command = Thread.currentThread();
        CountDownLatch done = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(command, done)));
        int status = RootCommand.execute(args, writer(FileDescriptor.out), writer(FileDescriptor.err));
        done.countDown();
        System.exit(status);
    }

    @SuppressWarnings("ReturnValueIgnored")
    private static void interrupt(Thread command, CountDownLatch done) {
        if (done.getCount() > 0) {
            command.interrupt();
            try {
                done.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** UTF-8 whatever the locale, so that the output is the same everywhere. */
    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
