package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Says when the two parts of a trace are too unlike, or too short, for one to vouch for the other. */
final class SplitWarnings {
    private static final double LOAD_RATIO = 1.25;

    /** The share of one part's jobs that would have to change class to give the other's mix. */
    private static final double MIX_DISTANCE = 0.1;

    private static final int FEWEST_BEYOND = 10;

    private static final class Part {
        final long[] jobs;
        long count;
        double work;
        double first;
        double last;

        Part(int classes) {
            jobs = new long[classes];
        }

        void add(JobSpec job) {
            last = job.base + job.offset;
            first = count++ == 0 ? last : first;
            work += job.width * job.service;
            jobs[job.classIndex]++;
        }

        double share(int classIndex) {
            return (double) jobs[classIndex] / (double) count;
        }
    }

    private SplitWarnings() {}

    static List<String> of(QueueExperiment scenario, TuningRequest request, long searchedJobs) {
        List<String> classes = scenario.classes();
        Part searched = new Part(classes.size());
        Part heldOut = new Part(classes.size());
        try (Workload workload = scenario.traffic().workload(scenario.plan().seed())) {
            for (JobSpec job = new JobSpec(); workload.next(job); ) {
                (searched.count < searchedJobs ? searched : heldOut).add(job);
            }
        }
        List<String> warnings = new ArrayList<>();
        double early = searched.work / (searched.last - searched.first) / scenario.servers();
        double late = heldOut.work / (heldOut.last - heldOut.first) / scenario.servers();
        if (Double.isFinite(early + late) && Math.max(early, late) > LOAD_RATIO * Math.min(early, late)) {
            warnings.add("The parts of the trace differ in load: " + Durations.digits(early)
                    + " in the searched part, and " + Durations.digits(late) + " in the held-out part.");
        }
        double[] gaps = IntStream.range(0, classes.size())
                .mapToDouble(classIndex -> Math.abs(searched.share(classIndex) - heldOut.share(classIndex)))
                .toArray();
        if (Arrays.stream(gaps).sum() / 2 > MIX_DISTANCE) {
            int most = IntStream.range(0, gaps.length)
                    .boxed()
                    .max(Comparator.comparingDouble(classIndex -> gaps[classIndex]))
                    .orElseThrow();
            warnings.add("The parts of the trace differ in their mix of classes: " + classes.get(most) + " is "
                    + PredictionChecker.percent(searched.share(most)) + " of the searched jobs, and "
                    + PredictionChecker.percent(heldOut.share(most)) + " of the held-out jobs.");
        }
        request.metrics().stream().flatMap(Metric::terms).distinct().forEach(term -> {
            if (term instanceof Metric.Basic of) {
                int classIndex = classes.indexOf(of.className());
                long jobs = classIndex < 0
                        ? Math.min(searched.count, heldOut.count)
                        : Math.min(searched.jobs[classIndex], heldOut.jobs[classIndex]);
                double percent = of.statistic().percent();
                long needed = Math.round(FEWEST_BEYOND / (Double.isNaN(percent) ? 1 : 1 - percent / 100));
                if (jobs < needed) {
                    warnings.add(String.format(
                            Locale.ROOT,
                            "There are too few jobs for %s: one part of the trace has %,d, and it takes about %,d.",
                            term,
                            jobs,
                            needed));
                }
            }
        });
        return warnings;
    }
}
