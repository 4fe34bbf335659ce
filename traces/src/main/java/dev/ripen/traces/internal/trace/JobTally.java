package dev.ripen.traces.internal.trace;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The jobs of a trace that is being read, with their classes and totals. */
final class JobTally {
    static final int MAX_CLASSES = 1000;

    private final Map<String, Integer> classIndex = new LinkedHashMap<>();
    private final long[] classCounts = new long[MAX_CLASSES];
    private final RecordedStats recorded = new RecordedStats();
    private final DoubleSummaryStatistics services = new DoubleSummaryStatistics();
    private JobSpool spool = new JobSpool();
    private double leastService = Double.POSITIVE_INFINITY;
    private Timestamp first = new Timestamp(Long.MAX_VALUE, 0);
    private Timestamp last = new Timestamp(Long.MIN_VALUE, 0);
    private long lastNumber;
    private boolean sorted = true;

    /** The index of a class; -1 if it has not been added. */
    int find(String className) {
        return classIndex.getOrDefault(className, -1);
    }

    /** The index of a class, which is added if it is new. */
    int index(String className) {
        return classIndex.computeIfAbsent(className, key -> classIndex.size());
    }

    int classCount() {
        return classIndex.size();
    }

    /** The number of jobs in each class, in the order of the indexes. */
    Map<String, Long> classes() {
        Map<String, Long> classes = new LinkedHashMap<>();
        classIndex.forEach((name, index) -> classes.put(name, classCounts[index]));
        return classes;
    }

    void add(TraceJob job) {
        spool.add(job);
        classCounts[job.classIndex()]++;
        services.accept(job.service());
        if (job.service() < leastService && job.service() > 0) {
            leastService = job.service();
        }
        if (job.waited() >= 0) {
            recorded.addWait(job.classIndex(), job.waited());
        }
        if (job.use().known()) {
            recorded.addUse(job.use());
        }
        if (job.wide()) {
            recorded.addWideJob();
        }
        int order = job.arrival().compareTo(last);
        if (order > 0 || (order == 0 && job.request().number() >= lastNumber)) {
            last = job.arrival();
            lastNumber = job.request().number();
        } else {
            sorted = false;
        }
        if (job.arrival().compareTo(first) < 0) {
            first = job.arrival();
        }
    }

    /** Puts the jobs in order of arrival. None may be added afterwards. */
    void finish() {
        spool.finish();
        if (!sorted) {
            try (JobSpool unsorted = spool) {
                spool = new JobSpool();
                unsorted.inOrder(TraceJob.ORDER, spool::add);
                spool.finish();
            }
        }
    }

    JobSpool spool() {
        return spool;
    }

    RecordedStats recorded() {
        return recorded;
    }

    long count() {
        return services.getCount();
    }

    double totalService() {
        return services.getSum();
    }

    double leastService() {
        return leastService;
    }

    Timestamp first() {
        return first;
    }

    double span() {
        return last.since(first);
    }
}
