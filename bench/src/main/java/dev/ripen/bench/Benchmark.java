package dev.ripen.bench;

import java.util.List;

/** One benchmark. It runs in a JVM of its own, with the repository's root as the working folder. */
interface Benchmark {
    /** Measures, and prints each figure beside its target. */
    void run(Report report) throws Exception;

    /** What its JVM needs besides the launcher's own options, such as a heap limit. */
    default List<String> jvmOptions() {
        return List.of();
    }
}
