package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.network.Flows;
import dev.ripen.analysis.internal.network.LinkScenario;
import dev.ripen.emulator.internal.link.LinkConfig;
import dev.ripen.emulator.internal.link.LinkSimulator;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.WebWorkload;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code system: link}. */
final class LinkParser {
    private static final int HANDSHAKE_BYTES = 40;
    private static final int USUAL_PACKET = 1000;
    private static final int USUAL_WINDOW = 20;
    private static final double USUAL_DELAY = 0.05;
    private static final int MAX_PACKETS = 1_000_000;
    private static final int MAX_CLASSES = 100;
    private static final double MAX_SESSIONS = 5e6;

    private LinkParser() {}

    static Experiment read(ConfigNode root, ParseContext context) {
        ScenarioParser.allow(root, "link", "arrivals", "classes", "policy");
        ConfigNode link = root.get("link").allow("rate", "delay", "buffer", "packet", "window");
        double bytes = link.find("packet")
                .map(node -> (int) node.whole(HANDSHAKE_BYTES, MAX_PACKETS))
                .orElse(USUAL_PACKET);
        double speed = link.get("rate").rate();
        LinkConfig linkConfig = new LinkConfig(
                bytes / speed,
                HANDSHAKE_BYTES / speed,
                link.find("delay").map(ConfigNode::durationOrZero).orElse(USUAL_DELAY),
                QueueParser.buffer(link),
                link.find("window")
                        .map(node -> (int) node.whole(1, MAX_PACKETS))
                        .orElse(USUAL_WINDOW));
        ConfigNode entries = root.get("classes");
        List<String> classes = List.copyOf(entries.map().keySet());
        List<ClassMix.Part> parts = new ArrayList<>();
        List<LinkSimulator.UdpStreamConfig> streams = new ArrayList<>();
        entries.map().forEach((name, entry) -> {
            if (entry.allow("share", "packets", "udp").oneOf("packets", "udp").equals("udp")) {
                streams.add(new LinkSimulator.UdpStreamConfig(
                        classes.indexOf(name),
                        bytes / entry.allow("udp").get("udp").rate()));
            } else {
                parts.add(new ClassMix.Part(
                        name,
                        entry.find("share").map(ConfigNode::positive).orElse(1.0),
                        DistributionParser.read(entry.get("packets"), context)));
            }
        });
        if (parts.isEmpty() || classes.size() > MAX_CLASSES) {
            throw entries.error("a link takes up to " + MAX_CLASSES
                    + " classes, and one must be of TCP flows; give one the key packets");
        }
        double streamLoad = streams.stream()
                .mapToDouble(stream -> linkConfig.packetTime() / stream.gap())
                .sum();
        LinkScenario scenario = new LinkScenario(
                classes,
                linkConfig,
                flows(root.get("arrivals").typed(), new ClassMix(parts), linkConfig, streamLoad),
                List.copyOf(streams),
                PolicyParser.read(root.get("policy"), context.catalog(), classes, 1),
                RunPlanParser.read(root),
                ScenarioParser.expectations(root, classes));
        if (scenario.load() >= 1 - 1e-12) {
            throw root.get("arrivals")
                    .error("the load is " + Durations.digits(scenario.load())
                            + ", and TCP gives up on no flow, so flows would pile up for ever; use a load below 1");
        }
        return scenario;
    }

    private static Flows flows(ConfigNode arrivals, ClassMix mix, LinkConfig linkConfig, double streamLoad) {
        boolean web = arrivals.get("type").word(List.of("web", "poisson")).equals("web");
        arrivals.allow(
                web
                        ? List.of("type", "load", "rate", "pages", "objects", "page-gap", "object-gap")
                        : List.of("type", "load", "rate"));
        double rate = arrivals.oneOf("load", "rate").equals("rate")
                ? arrivals.get("rate").positive()
                : (arrivals.get("load")
                                        .number(
                                                load -> load > streamLoad,
                                                "above the UDP streams' load of " + Durations.digits(streamLoad))
                                - streamLoad)
                        / Flows.meanTime(mix, linkConfig);
        if (!web) {
            return new Flows(mix, rate, null);
        }
        WebWorkload.Sessions usual = WebWorkload.Sessions.USUAL;
        WebWorkload.Sessions sessions = new WebWorkload.Sessions(
                arrivals.find("pages").map(LinkParser::meanCount).orElse(usual.pages()),
                arrivals.find("objects").map(LinkParser::meanCount).orElse(usual.objects()),
                arrivals.find("page-gap").map(ConfigNode::duration).orElse(usual.pageGap()),
                arrivals.find("object-gap").map(ConfigNode::duration).orElse(usual.objectGap()));
        if (sessions.underWay(rate) > MAX_SESSIONS) {
            throw arrivals.error(
                    "millions of sessions would be under way at once; use a slower link, or poisson arrivals");
        }
        return new Flows(mix, rate, sessions);
    }

    private static double meanCount(ConfigNode node) {
        return node.number(count -> count >= 1, "of at least 1");
    }
}
