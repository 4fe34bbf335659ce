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

    private final List<Member> members = new ArrayList<>();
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
    }

    @Override
    public boolean next(JobSpec into) {
        if (started == members.size()) {
            return false;
        }
        burst(started++, into);
        into.base = 0;
        into.offset = 0;
        return true;
    }

    @Override
    public void left(JobSpec job, Outcome outcome, Followers followers) {
        if (outcome == Outcome.COMPLETED) {
            burst(
                    (int) job.tag,
                    followers.after(members.get((int) job.tag).sleeps.getAsDouble()));
        }
    }

    private void burst(int index, JobSpec into) {
        Member member = members.get(index);
        into.service = member.services.getAsDouble();
        into.classIndex = member.classIndex;
        into.owner = member.name;
        into.tag = index;
    }
}
