package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tree of control groups for one run, with the weight that is runnable in each. A group competes as one entity, so a task's
 * own weight counts only as its part of its group's, on whichever CPU it is.
 */
public final class ControlGroups {
    /**
     * One group.
     *
     * @param weight as in cpu.weight, where 100 weighs as much as one ordinary task
     * @param classes those whose tasks are in it
     */
    public record Group(
            String name,
            @Nullable String parent,
            int weight,
            @Nullable CpuLimit limit,
            Set<Integer> classes) {}

    /** A group as it runs. */
    static final class Node {
        final double weight;
        final @Nullable CpuBandwidth pool;

        @Nullable
        Node parent;

        /** The weight of its runnable tasks and of those children that have any, and their number. */
        double runnable;

        int members;

        Node(Group group) {
            weight = Math.round(group.weight * 10.24);
            pool = group.limit == null ? null : new CpuBandwidth(group.limit);
        }

        /** A member of this weight comes, or with a negative one goes. */
        void add(double change) {
            members += change > 0 ? 1 : -1;
            runnable = members == 0 ? 0 : runnable + change;
            if (parent != null && members == (change > 0 ? 1 : 0)) {
                parent.add(Math.copySign(weight, change));
            }
        }

        /** What a member's weight is multiplied by. */
        double share() {
            return weight / runnable * (parent == null ? 1 : parent.share());
        }
    }

    private final Map<String, Node> byName = new LinkedHashMap<>();
    private final Map<Integer, Node> byClass = new HashMap<>();

    /** The parents must form no cycle. */
    public ControlGroups(List<Group> groups) {
        groups.forEach(group -> byName.put(group.name, new Node(group)));
        for (Group group : groups) {
            Node node = Objects.requireNonNull(byName.get(group.name));
            node.parent = group.parent == null ? null : byName.get(group.parent);
            group.classes.forEach(index -> byClass.put(index, node));
        }
    }

    /** The pools of the groups that have a limit, by name. */
    public Map<String, CpuBandwidth> pools() {
        Map<String, CpuBandwidth> pools = new LinkedHashMap<>();
        byName.forEach((name, node) -> {
            if (node.pool != null) {
                pools.put(name, node.pool);
            }
        });
        return pools;
    }

    @Nullable
    Node of(int classIndex) {
        return byClass.isEmpty() ? null : byClass.get(classIndex);
    }
}
