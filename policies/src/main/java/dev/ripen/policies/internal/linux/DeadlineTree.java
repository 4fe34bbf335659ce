package dev.ripen.policies.internal.linux;

import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tasks by virtual runtime, where each node knows the earliest deadline below it. So the earliest among those up to
 * some runtime is found in O(log n). It is a treap whose ranks are hashed from the tickets, and so the same every run.
 */
final class DeadlineTree {
    private @Nullable EevdfTask root;

    void add(EevdfTask task) {
        task.left = null;
        task.right = null;
        root = insert(root, refresh(task));
    }

    void remove(EevdfTask task) {
        root = delete(Objects.requireNonNull(root), task);
    }

    @Nullable
    EevdfTask leftmost() {
        EevdfTask node = root;
        while (node != null && node.left != null) {
            node = node.left;
        }
        return node;
    }

    /** The task of earliest deadline among those whose runtime is at most this. */
    @Nullable
    EevdfTask earliestUpTo(long runtime) {
        EevdfTask best = null;
        for (EevdfTask node = root; node != null; ) {
            if (node.runtime - runtime > 0) {
                node = node.left;
            } else {
                best = node.sooner(best).sooner(node.left == null ? null : node.left.earliest);
                node = node.right;
            }
        }
        return best;
    }

    private static EevdfTask insert(@Nullable EevdfTask node, EevdfTask task) {
        if (node == null) {
            return task;
        }
        EevdfTask child;
        if (FairTask.ORDER.compare(task, node) < 0) {
            child = insert(node.left, task);
            node.left = child;
            if (rank(child) > rank(node)) {
                node.left = child.right;
                child.right = refresh(node);
                return refresh(child);
            }
        } else {
            child = insert(node.right, task);
            node.right = child;
            if (rank(child) > rank(node)) {
                node.right = child.left;
                child.left = refresh(node);
                return refresh(child);
            }
        }
        return refresh(node);
    }

    private static @Nullable EevdfTask delete(EevdfTask node, EevdfTask task) {
        int side = FairTask.ORDER.compare(task, node);
        if (side == 0) {
            return join(node.left, node.right);
        }
        if (side < 0) {
            node.left = delete(Objects.requireNonNull(node.left), task);
        } else {
            node.right = delete(Objects.requireNonNull(node.right), task);
        }
        return refresh(node);
    }

    private static @Nullable EevdfTask join(@Nullable EevdfTask low, @Nullable EevdfTask high) {
        if (low == null || high == null) {
            return low == null ? high : low;
        }
        if (rank(low) > rank(high)) {
            low.right = join(low.right, high);
            return refresh(low);
        }
        high.left = join(low, high.left);
        return refresh(high);
    }

    private static EevdfTask refresh(EevdfTask node) {
        node.earliest = node.sooner(node.left == null ? null : node.left.earliest)
                .sooner(node.right == null ? null : node.right.earliest);
        return node;
    }

    private static long rank(EevdfTask task) {
        return new SplittableRandom(task.sequence).nextLong();
    }
}
