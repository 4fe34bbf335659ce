package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Long-lived tasks that run and sleep in turn. All start at time 0, and each has random streams of its own. */
public final class TaskWorkload implements Workload {
    /** The tasks of one class: how many there are, and the distributions of their bursts and sleeps. */
    public record Group(String name, int tasks, Distribution service, Distribution sleep) {}

    private record Member(String name, int classIndex, DoubleSupplier services, DoubleSupplier sleeps) {}

    /** Among thousands of tasks a stream has left the cache by the time it is needed, so this many values are drawn at once. */
    private static final int AHEAD = 16;

    private final List<Member> members = new ArrayList<>();

    /** For each task in turn, its next services and sleeps by turns, and how many of them it has used. */
    private final double[] drawn;

    private final byte[] used;
    private int started;

    public TaskWorkload(List<Group> groups, long seed) {
        for (int classIndex = 0; classIndex < groups.size(); classIndex++) {
            Group group = groups.get(classIndex);
            for (int i = 1; i <= group.tasks; i++) {
                members.add(new Member(
                        group.name + "#" + i,
                        classIndex,
                        group.service.sampler(RandomStreams.of(seed, "service " + classIndex + " " + i)),
                        group.sleep.sampler(RandomStreams.of(seed, "sleep " + classIndex + " " + i))));
            }
        }
        drawn = new double[AHEAD * members.size()];
        used = new byte[members.size()];
    }

    @Override
    public boolean next(JobSpec into) {
        if (started == members.size()) {
            return false;
        }
        Member member = members.get(started);
        into.classIndex = member.classIndex;
        into.owner = member.name;
        into.service = draw(started);
        into.tag = started++;
        into.base = 0;
        into.offset = 0;
        return true;
    }

    @Override
    public void left(JobSpec job, Outcome outcome, Followers followers) {
        if (outcome == Outcome.COMPLETED) {
            int task = (int) job.tag;
            JobSpec next = followers.after(draw(task));
            next.classIndex = job.classIndex;
            next.owner = job.owner;
            next.service = draw(task);
            next.tag = task;
        }
    }

    /** The service of a task's next burst, then the sleep after it, and so on. */
    private double draw(int task) {
        int position = used[task];
        if (position == 0) {
            Member member = members.get(task);
            for (int i = 0; i < AHEAD; i++) {
                drawn[AHEAD * task + i] = (i % 2 == 0 ? member.services : member.sleeps).getAsDouble();
            }
        }
        used[task] = (byte) ((position + 1) % AHEAD);
        return drawn[AHEAD * task + position];
    }
}
