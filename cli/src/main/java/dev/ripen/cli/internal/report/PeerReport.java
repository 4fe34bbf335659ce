package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.theory.UploadQueueFormulas;
import dev.ripen.policies.internal.emule.ClientRules;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.traces.internal.peers.ClientsMet;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The peers of a clients.met, at a client with so much upload, for which the {@code queue} last seen compete. */
public record PeerReport(ClientsMet met, ClientRules rules, double upload, int slots, int queue) {
    public static final double NORMAL_FILE = 0.7;

    private static final long MOST_BYTES = 1L << 61;

    /** One step of an explanation. The value is not finite where the step does not apply. */
    public record ScoreStep(String key, double value, String shown, String meaning) {}

    public void list(PrintWriter out, int top) {
        Formats.paragraph(out, Formats.count(met.peers().size(), "peer") + ", the highest credit first.");
        TextTable table = new TextTable().left("hash").right("received, MiB", "sent, MiB", "credit", "last seen");
        ranked().limit(top)
                .forEach(peer -> table.row(
                        peer.hash(),
                        mib(peer.received()),
                        mib(peer.sent()),
                        Formats.number(credit(peer)),
                        LocalDate.ofEpochDay(peer.lastSeen() / 86_400).toString()));
        print(out, table);
    }

    public Json json() {
        return Json.document()
                .put("version", met.version())
                .put("notes", met.notes())
                .put(
                        "peers",
                        ranked().map(peer -> new Json()
                                        .put("hash", peer.hash())
                                        .put("received", peer.received())
                                        .put("sent", peer.sent())
                                        .put("credit", credit(peer))
                                        .put("lastSeen", peer.lastSeen()))
                                .toList());
    }

    /** How many more bytes a peer must give, while it gets none, to have this credit. */
    public ScoreStep toCredit(ClientsMet.Peer peer, double wanted) {
        return more("moreForCredit", peer, credit -> credit >= wanted, "a credit of " + Formats.number(wanted), "");
    }

    /** The same to expect no more than this wait before each turn. */
    public ScoreStep toWait(ClientsMet.Peer peer, double priority, double wanted) {
        double[] rivals = rivals(peer);
        DoubleUnaryOperator wait = credit -> winningScore(credit * priority, rivals) / (credit * priority);
        return more(
                "moreForWait",
                peer,
                credit -> wait.applyAsDouble(credit) <= wanted,
                "a wait of " + Formats.seconds(wanted),
                "; the highest credit gives " + Formats.seconds(wait.applyAsDouble(rules.credit(MOST_BYTES, 1))));
    }

    /** Credit never falls as a peer gives more, so the least that is enough is found by bisection. */
    private ScoreStep more(String key, ClientsMet.Peer peer, DoublePredicate enough, String goal, String otherwise) {
        LongPredicate reaches = bytes -> enough.test(rules.credit(peer.received() + (double) bytes, peer.sent()));
        if (!reaches.test(MOST_BYTES)) {
            return new ScoreStep(key, Double.NaN, "none", "no upload reaches " + goal + otherwise);
        }
        long tooFew = -1;
        long bytes = MOST_BYTES;
        while (bytes - tooFew > 1) {
            long middle = (tooFew + bytes) / 2;
            if (reaches.test(middle)) {
                bytes = middle;
            } else {
                tooFew = middle;
            }
        }
        return new ScoreStep(
                key,
                (double) bytes,
                mib((double) bytes) + " MiB",
                bytes == 0
                        ? "the peer has reached " + goal + " already"
                        : "more to give for " + goal + ", if the peer gets nothing meanwhile");
    }

    private double[] rivals(ClientsMet.Peer peer) {
        return met.peers().stream()
                .filter(other -> !other.equals(peer))
                .sorted(Comparator.comparingLong(ClientsMet.Peer::lastSeen).reversed())
                .limit(queue - 1L)
                .mapToDouble(other -> credit(other) * NORMAL_FILE)
                .toArray();
    }

    private double winningScore(double slope, double[] rivals) {
        return UploadQueueFormulas.winningScore(
                DoubleStream.concat(DoubleStream.of(slope), Arrays.stream(rivals))
                        .toArray(),
                slots,
                turn());
    }

    private double turn() {
        return Math.min(
                rules.turnSize() * slots / upload, rules == ClientRules.AMULE ? 3600 : Double.POSITIVE_INFINITY);
    }

    public List<ScoreStep> explain(ClientsMet.Peer peer, double priority, double waited) {
        double received = peer.received();
        double slope = credit(peer) * priority;
        double[] rivals = rivals(peer);
        double winning = winningScore(slope, rivals);
        return List.of(
                new ScoreStep(
                        "received",
                        received,
                        mib(received) + " MiB",
                        "R, what the peer gave; below " + Formats.count((long) rules.threshold(), "byte")
                                + " the credit is 1"),
                new ScoreStep("sent", peer.sent(), mib(peer.sent()) + " MiB", "S, what the peer got"),
                number("ratio", ClientRules.ratioTerm(received, peer.sent()), "2 R / S, or 10 if S is 0"),
                number("root", ClientRules.rootTerm(received), "sqrt(R in MiB + 2)"),
                number(
                        "ramp",
                        received < rules.threshold() ? Double.NaN : rules.rampTerm(received),
                        "eMule's cap from 1 MiB up to one chunk"),
                number("credit", credit(peer), "the least of these three, kept within 1 to 10"),
                number("priority", priority, "of the file"),
                new ScoreStep("waited", waited, Formats.seconds(waited), "since it entered the queue"),
                number("score", slope * waited, "seconds waited x credit x priority"),
                number(
                        "winning",
                        winning,
                        "the score that wins a slot, if " + Formats.count(rivals.length + 1L, "peer")
                                + " keep asking for " + Formats.count(slots, "slot")
                                + " and the others want normal files"),
                new ScoreStep(
                        "wait",
                        winning / slope,
                        Formats.seconds(winning / slope),
                        "to expect before each turn of " + Formats.seconds(turn()) + ", at today's credits"));
    }

    public void print(PrintWriter out, List<ScoreStep> terms) {
        TextTable table = new TextTable().left("term").right("value").left("meaning");
        terms.forEach(term -> table.row(term.key, term.shown, term.meaning));
        print(out, table);
    }

    public Json json(List<ScoreStep> terms) {
        Json json = Json.document().put("notes", met.notes()).put("slots", slots);
        terms.forEach(term -> json.put(term.key, term.value));
        return json;
    }

    private void print(PrintWriter out, TextTable table) {
        table.print(out);
        met.notes().forEach(note -> Formats.paragraph(out, note));
    }

    private Stream<ClientsMet.Peer> ranked() {
        return met.peers().stream()
                .sorted(Comparator.comparingDouble(this::credit).reversed());
    }

    private double credit(ClientsMet.Peer peer) {
        return rules.credit(peer.received(), peer.sent());
    }

    private static ScoreStep number(String key, double value, String meaning) {
        return new ScoreStep(key, value, Double.isFinite(value) ? Formats.number(value) : "none", meaning);
    }

    private static String mib(double bytes) {
        return Formats.number(bytes / (1 << 20));
    }
}
