package dev.ripen.traces.internal.program;

import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A workload of rt-app.
 *
 * @param duration in seconds; infinity to run until every task has ended
 */
public record RtAppFile(String name, double duration, List<TaskProgram> tasks) {
    private static final Pattern SIGN = Pattern.compile("\"tasks\"\\s*+:\\s*+\\{");
    private static final Pattern SCENARIO = Pattern.compile("\\barrivals\"?\\s*+:");

    /** Whether a text is such a file, and no scenario. */
    public static boolean recognises(String text) {
        return SIGN.matcher(text).find() && !SCENARIO.matcher(text).find();
    }

    public static RtAppFile read(Path file) {
        return new RtAppParser(file).parse();
    }

    /** A fresh run of its programs, in which an ordinary task's sleep ends late by a random part of the timer slack. */
    public Workload workload(double timerSlack, long seed) {
        UniformRandomProvider random = RandomStreams.of(seed, "timer slack");
        return new ProgramWorkload(this, () -> timerSlack * random.nextDouble());
    }
}
