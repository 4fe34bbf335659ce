package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.client.Client;
import dev.ripen.scenario.internal.config.ConfigNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads each class's {@code client}. */
final class ClientParser {
    private ClientParser() {}

    static Map<Integer, Client> read(ConfigNode root, Traffic traffic) {
        Map<Integer, Client> clients = new HashMap<>();
        root.section("classes")
                .map()
                .forEach((name, entry) -> entry.find("client").ifPresent(node -> {
                    if (traffic.reactive()
                            || (traffic.open().isEmpty() && traffic.replay().isEmpty())) {
                        throw node.error(
                                "a client needs requests that arrive independently, as poisson arrivals or a trace do; remove it");
                    }
                    if (entry.has("bucket")) {
                        throw node.error(
                                "retries do not pass through a bucket; remove one of the two, or give the client a budget");
                    }
                    if (root.has("cpu-limit") && ReadOptionsParser.flag(node, "cancels")) {
                        throw node.get("cancels")
                                .error("a throttled job cannot be cancelled; remove cancels, or cpu-limit");
                    }
                    clients.put(traffic.classes().indexOf(name), client(node));
                }));
        return Map.copyOf(clients);
    }

    private static Client client(ConfigNode node) {
        node.allow("timeout", "retries", "backoff", "multiplier", "jitter", "budget", "cancels");
        double backoff = node.find("backoff").map(ConfigNode::durationOrZero).orElse(0.0);
        double jitter = node.find("jitter")
                .map(share -> switch (share.text()) {
                    case "true", "full" -> 1.0;
                    case "false" -> 0.0;
                    default -> share(share, 1);
                })
                .orElse(0.0);
        if (jitter > 0 && backoff == 0) {
            throw node.get("jitter")
                    .error("jitter shortens the backoff at random, and there is none; add one, such as backoff: 100ms");
        }
        return new Client(
                node.get("timeout").duration(),
                node.find("retries").map(count -> retries(count, backoff)).orElse(0),
                backoff,
                node.find("multiplier")
                        .map(factor -> factor.number(value -> value >= 1 && value <= 1000, "from 1 to 1000"))
                        .orElse(1.0),
                jitter,
                node.find("budget")
                        .map(share -> share(share, Client.MOST_RETRIES))
                        .orElse(Double.POSITIVE_INFINITY),
                ReadOptionsParser.flag(node, "cancels"));
    }

    private static int retries(ConfigNode count, double backoff) {
        if (!Set.of("unlimited", "unbounded", "infinite", "inf", ".inf", "Infinity")
                .contains(count.text())) {
            return (int) count.whole(0, Client.MOST_RETRIES);
        }
        if (backoff == 0) {
            throw count.error(
                    "with no limit and no delay, a refused request would be retried for ever in one instant; give a number of retries, or a backoff");
        }
        return Client.MOST_RETRIES;
    }

    private static double share(ConfigNode node, int most) {
        String text = node.text().strip();
        boolean percent = text.endsWith("%");
        return ConfigNode.plainNumber(percent ? text.substring(0, text.length() - 1) : text)
                .map(number -> number.movePointLeft(percent ? 2 : 0).doubleValue())
                .filter(value -> value >= 0 && value <= most)
                .orElseThrow(() -> node.mustBe("a share from 0 to " + most + ", such as 0.1 or 10%"));
    }
}
