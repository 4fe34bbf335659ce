package dev.ripen.policies.internal.emule;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The bytes that a server has received from a peer and sent to it. A job's owner may bring its opening balance in its
 * name, as {@code name:received:sent}, since that is all that a policy is told of a peer.
 */
public record Balance(double received, double sent) {
    private static final Pattern NAMED = Pattern.compile(":(\\d{1,20}):(\\d{1,20})$");

    /** The owner's name for a peer that opens with this balance. */
    public String owner(String peer) {
        return String.format(Locale.ROOT, "%s:%.0f:%.0f", peer, received, sent);
    }

    /** The balance in an owner's name, if it has one. */
    static Optional<Balance> named(String owner) {
        return NAMED.matcher(owner)
                .results()
                .findFirst()
                .map(found -> new Balance(Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))));
    }
}
