package dev.ripen.spark.internal;

import dev.ripen.cli.Main;
import java.util.Arrays;
import java.util.stream.Stream;

/** The main class for {@code spark-submit}. It takes the arguments of {@code ripen sweep}. */
public final class SparkSweep {
    private SparkSweep() {}

    public static void main(String[] args) {
        int skip = args.length > 0 && args[0].equals("sweep") ? 1 : 0;
        Main.main(Stream.concat(
                        Stream.of("sweep", "--runner", SparkRunner.NAME),
                        Arrays.stream(args).skip(skip))
                .toArray(String[]::new));
    }
}
