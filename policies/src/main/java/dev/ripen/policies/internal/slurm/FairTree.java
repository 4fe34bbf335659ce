package dev.ripen.policies.internal.slurm;

import dev.ripen.policies.internal.support.OwnerTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Slurm's Fair Tree over two levels: accounts, and their users. Usage is server-seconds, charged while jobs run, and halves
 * in each half-life. Siblings are ranked by their part of the shares over their part of the usage, and every user of a
 * better account comes before those of a worse one. Ranks change only at multiples of the period, and when a user is new.
 * Users with no account share a nameless one. Times do not decrease.
 *
 * <p>Source: https://slurm.schedmd.com/fair_tree.html.
 */
final class FairTree {
    /** An account, or a user of one. */
    private abstract static class Node {
        final double shares;

        /** The usage at the start of the period. */
        double usage;

        /** Its part of its siblings' shares over its part of their usage. */
        double level;

        Node(double shares) {
            this.shares = shares;
        }
    }

    private static final class Account extends Node {
        final Map<String, User> byName = new HashMap<>();

        /** In the order of the last ranking, which makes the next sort cheap. */
        final List<User> users = new ArrayList<>();

        Account(double shares) {
            super(shares);
        }
    }

    /** One user under one account. */
    static final class User extends Node {
        private double charged;
        private double chargedAt;
        private int servers;
        private int jobs;
        private double factor;

        private User(double shares) {
            super(shares);
        }
    }

    private static final Comparator<Node> BEST_FIRST = (one, other) -> Double.compare(other.level, one.level);

    private final Map<String, Double> shares;
    private final double decayRate;
    private final double period;
    private final Map<String, Account> accounts = new LinkedHashMap<>();
    private double periodStart = Double.NEGATIVE_INFINITY;
    private double periodEnd = Double.NEGATIVE_INFINITY;
    private int users;
    private boolean ranked;

    FairTree(Map<String, Double> shares, double halfLife, double period) {
        this.shares = shares;
        this.period = period;
        decayRate = halfLife == 0 ? 0 : Math.log(2) / halfLife;
    }

    /** A user's job has arrived. */
    User join(@Nullable String account, String name, double time) {
        advance(time);
        Account parent = accounts.computeIfAbsent(
                Objects.requireNonNullElse(account, ""), key -> new Account(shares.getOrDefault(key, 1.0)));
        User user = parent.byName.computeIfAbsent(name, key -> {
            User added = new User(shares.getOrDefault(key, 1.0));
            parent.users.add(added);
            users++;
            ranked = false;
            return added;
        });
        user.jobs++;
        return user;
    }

    /** A user who has a job in the system. */
    User find(@Nullable String account, String name) {
        return Objects.requireNonNull(Objects.requireNonNull(accounts.get(Objects.requireNonNullElse(account, "")))
                .byName
                .get(name));
    }

    /** A user takes so many servers, or gives them back if the number is negative. */
    void hold(User user, int servers, double time) {
        advance(time);
        user.charged = usageAt(user, time);
        user.chargedAt = time;
        user.servers += servers;
    }

    /** A user's job has left the system. */
    void leave(User user) {
        user.jobs--;
    }

    /** A user's rank over the number of users: 1 for the best. */
    double factor(User user, double time) {
        advance(time);
        if (!ranked) {
            rank();
        }
        return user.factor;
    }

    /** Takes every usage anew if another period has begun. */
    private void advance(double time) {
        if (time < periodEnd) {
            return;
        }
        double start = Math.floor(time / period) * period;
        double decay = decayRate == 0 ? 1 : Math.exp(-decayRate * (start - periodStart));
        for (Account account : accounts.values()) {
            account.usage = 0;
            for (User user : account.users) {
                boolean idle = user.servers == 0 && user.chargedAt < periodStart;
                user.usage = idle ? user.usage * decay : usageAt(user, start);
                account.usage += user.usage;
            }
        }
        periodStart = start;
        periodEnd = start + period;
        ranked = false;
        if (users > 2 * OwnerTable.MOST_IDLE) {
            forgetIdle();
        }
    }

    private double usageAt(User user, double time) {
        double elapsed = Math.max(0, time - user.chargedAt);
        if (decayRate == 0) {
            return user.charged + user.servers * elapsed;
        }
        return user.charged * Math.exp(-decayRate * elapsed)
                - user.servers * Math.expm1(-decayRate * elapsed) / decayRate;
    }

    /** Of the users who have no job, keeps only those with the most usage, so that memory stays bounded. */
    private void forgetIdle() {
        double[] idle = accounts.values().stream()
                .flatMap(account -> account.users.stream())
                .filter(user -> user.jobs == 0)
                .mapToDouble(user -> user.usage)
                .sorted()
                .toArray();
        if (idle.length > OwnerTable.MOST_IDLE) {
            double least = idle[idle.length - OwnerTable.MOST_IDLE - 1];
            for (Account account : accounts.values()) {
                account.byName.values().removeIf(user -> user.jobs == 0 && user.usage <= least);
                account.users.removeIf(user -> user.jobs == 0 && user.usage <= least);
            }
            accounts.values().removeIf(account -> account.users.isEmpty());
            users = accounts.values().stream()
                    .mapToInt(account -> account.users.size())
                    .sum();
        }
    }

    /** Tied accounts pool their users. Tied users share a rank, and the ranks after it are skipped. */
    private void rank() {
        setLevels(accounts.values());
        List<Account> order = new ArrayList<>(accounts.values());
        order.sort(BEST_FIRST);
        List<User> pool = new ArrayList<>();
        int rank = users;
        for (int i = 0; i < order.size(); i++) {
            List<User> own = order.get(i).users;
            setLevels(own);
            own.sort(BEST_FIRST);
            pool.addAll(own);
            if (i + 1 == order.size() || order.get(i + 1).level != order.get(i).level) {
                pool.sort(BEST_FIRST);
                for (int k = 0; k < pool.size(); k++) {
                    boolean tied = k > 0 && pool.get(k).level == pool.get(k - 1).level;
                    pool.get(k).factor = tied ? pool.get(k - 1).factor : (double) (rank - k) / users;
                }
                rank -= pool.size();
                pool.clear();
            }
        }
        ranked = true;
    }

    private static void setLevels(Collection<? extends Node> siblings) {
        double shares = 0;
        double usage = 0;
        for (Node node : siblings) {
            shares += node.shares;
            usage += node.usage;
        }
        for (Node node : siblings) {
            if (node.shares == 0) {
                node.level = 0;
            } else {
                node.level = node.usage == 0 ? Double.POSITIVE_INFINITY : (node.shares / shares) / (node.usage / usage);
            }
        }
    }
}
