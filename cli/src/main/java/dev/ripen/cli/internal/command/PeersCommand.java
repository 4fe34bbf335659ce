package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.PeerReport;
import dev.ripen.policies.internal.emule.ClientRules;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.peers.ClientsMet;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen peers}. */
@Command(
        description = "List the peers of a clients.met, or explain the score of one.",
        footer = "  ripen peers clients.met --peer 3fa9 --upload 100KiB/s --waited 10min")
final class PeersCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "Read this clients.met of eMule or aMule.")
    private Path file = Path.of("");

    @Option(names = "--peer", paramLabel = "HASH", description = "Explain the peer whose hash starts so.")
    private @Nullable String hash;

    @Option(
            names = "--rules",
            paramLabel = "NAME",
            description = "Score by the rules of emule, which is the default, or of amule or paper.")
    private String rules = "emule";

    @Option(
            names = "--upload",
            paramLabel = "RATE",
            description = "Assume this upload bandwidth. The default is 100KiB/s.")
    private String upload = "100KiB/s";

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Assume this many upload slots. By default they follow from the bandwidth.")
    private @Nullable Integer slots;

    @Option(
            names = "--queue",
            paramLabel = "N",
            description = "Let this many peers compete, taking those that were seen last. The default is 5000.")
    private int queue = 5000;

    @Option(
            names = "--priority",
            paramLabel = "F",
            description = "Give this peer's file this priority. The default is 0.7.")
    private double priority = PeerReport.NORMAL_FILE;

    @Option(
            names = "--waited",
            paramLabel = "TIME",
            description = "Assume that this peer has waited so long. The default is 1h.")
    private String waited = "1h";

    @Option(
            names = "--to-credit",
            paramLabel = "C",
            description = "Say how many more bytes this peer must give to have this credit.")
    private @Nullable Double toCredit;

    @Option(
            names = "--to-wait",
            paramLabel = "TIME",
            description = "Say how many more bytes this peer must give to wait no longer before each turn.")
    private @Nullable String toWait;

    @Option(names = "--as-of", paramLabel = "DATE", description = "Leave out credits that have expired by this date.")
    private @Nullable String asOf;

    @Option(names = "--top", paramLabel = "N", description = "List this many peers in the text. The default is 20.")
    private int top = 20;

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        json.declareFiles(new FileConflicts().input(file, "the credit file"));
        ClientRules chosen = ClientRules.named(Flags.value("--rules", rules).word(ClientRules.KEYS));
        require(queue > 0 && top > 0 && (slots == null || slots > 0), "--queue, --top and --slots must be at least 1");
        require(priority >= 0.001 && priority <= 1000, "--priority must be from 0.001 to 1000, such as 0.7");
        require(toCredit == null || (toCredit >= 1 && toCredit <= 10), "--to-credit must be from 1 to 10");
        require(
                hash != null || (toCredit == null && toWait == null),
                "--to-credit and --to-wait are about one peer; name it with --peer");
        double bandwidth = Flags.value("--upload", upload).rate();
        double seconds = Flags.value("--waited", waited).durationOrZero();
        ClientsMet met = ClientsMet.read(file, asOf == null ? 0 : epochSeconds(asOf));
        PeerReport peers = new PeerReport(
                met,
                chosen,
                bandwidth,
                slots == null ? chosen.slots(bandwidth, ClientRules.USUAL_ALLOCATION) : slots,
                queue);
        try (JsonOption report = json.open()) {
            if (hash == null) {
                report.report(out(), writer -> peers.list(writer, top), peers::json);
            } else {
                ClientsMet.Peer peer = find(met, hash);
                List<PeerReport.ScoreStep> terms = new ArrayList<>(peers.explain(peer, priority, seconds));
                if (toCredit != null) {
                    terms.add(peers.toCredit(peer, toCredit));
                }
                if (toWait != null) {
                    terms.add(peers.toWait(
                            peer, priority, Flags.value("--to-wait", toWait).duration()));
                }
                report.report(out(), writer -> peers.print(writer, terms), () -> peers.json(terms));
            }
        }
        return ExitCode.FINE;
    }

    private ClientsMet.Peer find(ClientsMet met, String prefix) {
        List<ClientsMet.Peer> found = met.peers().stream()
                .filter(peer -> peer.hash().startsWith(prefix.toLowerCase(Locale.ROOT)))
                .toList();
        require(
                found.size() == 1,
                file + ": " + found.size() + " hashes start with '" + prefix
                        + "'; leave --peer out to list them, and give enough digits for one");
        return found.get(0);
    }

    private static long epochSeconds(String date) {
        try {
            return LocalDate.parse(date).atStartOfDay().toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            throw Flags.value("--as-of", date).mustBe("a date, such as 2024-03-01");
        }
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
