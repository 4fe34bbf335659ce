/** An executor that takes its tasks in the order that a policy gives. */
module dev.ripen.executor {
    requires transitive dev.ripen.policies;
    requires transitive HdrHistogram;
    requires org.jctools.core;
    requires static micrometer.core;

    exports dev.ripen.emulator;
    exports dev.ripen.limiter;
    exports dev.ripen.executor.internal to
            dev.ripen.emulator;
    exports dev.ripen.executor.internal.worker to
            dev.ripen.emulator;
}
