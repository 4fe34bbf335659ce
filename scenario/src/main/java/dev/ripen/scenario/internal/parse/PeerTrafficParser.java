package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.swarm.PeerTraffic;
import dev.ripen.policies.internal.emule.Balance;
import dev.ripen.policies.internal.emule.ClientRules;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Rates;
import dev.ripen.traces.internal.peers.ClientsMet;
import dev.ripen.traces.internal.peers.PeerWorkload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads arrivals of type {@code peers}: groups of peers under {@code classes}, or those of a clients.met. */
final class PeerTrafficParser {
    private static final int MAX_PEERS = 1_000_000;
    private static final double CHUNK = 9_728_000;

    private PeerTrafficParser() {}

    /** The slots that the client opens, if the arrivals are peers. Under another policy they are eMule's. */
    static Optional<Integer> slots(ConfigNode root) {
        return root.find("arrivals")
                .map(ConfigNode::typed)
                .filter(arrivals -> arrivals.get("type").text().equals("peers"))
                .map(arrivals -> rules(root)
                        .slots(
                                bytes(arrivals.get("upload")),
                                arrivals.find("slot-rate")
                                        .map(PeerTrafficParser::bytes)
                                        .orElse(ClientRules.USUAL_ALLOCATION)));
    }

    static Traffic read(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals =
                root.get("arrivals").typed().allow("type", "upload", "slot-rate", "size", "pause", "file");
        double rate = bytes(arrivals.get("upload")) / servers;
        List<String> classes = new ArrayList<>();
        List<PeerWorkload.Member> members = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (arrivals.has("file")) {
            root.find("classes").ifPresent(node -> {
                throw node.error("the peers of a clients.met are classed by their credit; remove classes");
            });
            ClientsMet met = ClientsMet.read(ScenarioFiles.named(arrivals.get("file"), context.folder()), 0);
            notes.addAll(met.notes());
            byCredit(met, rules(root), classes, members);
            notes.add(
                    "A class is named for its opening credit. Unless the policy has gives or credit, its peers give nothing more, so a long run wears every credit down to 1.");
        } else {
            root.get("classes").map().forEach((name, entry) -> {
                long count = entry.allow("peers").get("peers").whole(1, MAX_PEERS - members.size());
                for (int i = 1; i <= count; i++) {
                    members.add(new PeerWorkload.Member(name + "#" + i, classes.size()));
                }
                classes.add(name);
            });
        }
        if (members.isEmpty()) {
            throw arrivals.error("there are no peers; give a clients.met that has records, or classes with peers");
        }
        notes.add("Upload slots: " + servers + ", each sending " + Durations.digits(rate / 1024) + " KiB/s.");
        return new PeerTraffic(
                List.copyOf(classes),
                List.copyOf(members),
                new Exponential(
                        arrivals.find("size").map(PeerTrafficParser::bytes).orElse(CHUNK) / rate),
                arrivals.find("pause")
                        .map(distribution -> DistributionParser.read(distribution, context))
                        .orElse(new Constant(0)),
                rate,
                List.copyOf(notes));
    }

    private static void byCredit(
            ClientsMet met, ClientRules rules, List<String> classes, List<PeerWorkload.Member> members) {
        Map<Integer, List<ClientsMet.Peer>> bands = met.peers().stream()
                .collect(Collectors.groupingBy(
                        peer -> (int) rules.credit(peer.received(), peer.sent()), TreeMap::new, Collectors.toList()));
        bands.forEach((credit, peers) -> {
            peers.forEach(peer -> members.add(new PeerWorkload.Member(
                    new Balance(peer.received(), peer.sent()).owner(peer.hash()), classes.size())));
            classes.add("credit-" + credit);
        });
    }

    private static ClientRules rules(ConfigNode root) {
        ConfigNode policy = root.get("policy").typed();
        return policy.get("type").text().equals("emule")
                ? policy.find("rules")
                        .map(node -> ClientRules.named(node.word(ClientRules.KEYS)))
                        .orElse(ClientRules.PAPER)
                : ClientRules.EMULE;
    }

    private static double bytes(ConfigNode node) {
        return Rates.parse(node.text())
                .filter(bytes -> bytes >= 1 && bytes <= 1e18)
                .orElseThrow(() -> node.mustBe("bytes or a bandwidth of at least 1 B, such as 9MB or 100KiB/s"));
    }
}
