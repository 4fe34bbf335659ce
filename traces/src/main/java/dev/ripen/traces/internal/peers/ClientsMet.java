package dev.ripen.traces.internal.peers;

import dev.ripen.traces.internal.io.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The credit file of eMule and aMule.
 *
 * @param peers in file order; of a repeated hash, the last unexpired record
 * @param notes what was left out, and why
 */
public record ClientsMet(int version, List<Peer> peers, List<String> notes) {
    private static final int HEADER = 5;
    private static final int HASH = 16;
    private static final long LIFETIME = 12_960_000;

    /** One record: the bytes that the file's owner received from the peer and sent to it, and a Unix time. */
    public record Peer(String hash, double received, double sent, long lastSeen) {}

    /** Reads a file as a client would at the Unix time {@code asOf}. At 0, no record has expired. */
    public static ClientsMet read(Path file, long asOf) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return read(file.toString(), in, asOf);
        } catch (IOException e) {
            throw InputException.of(file.toString(), "read", e);
        }
    }

    private static ClientsMet read(String name, InputStream in, long asOf) throws IOException {
        byte[] header = in.readNBytes(HEADER);
        if (header.length < HEADER) {
            throw new InputException(name + ": offset " + header.length
                    + ": the file ends inside its 5-byte header; try clients.met.bak");
        }
        int version = header[0] & 0xff;
        if (version != 0x11 && version != 0x12) {
            throw new InputException(name + ": offset 0: the version is 0x" + Integer.toHexString(version)
                    + ", not 0x11 or 0x12; give the clients.met from the client's config folder");
        }
        int size = version == 0x11 ? 38 : 119;
        long count = unsigned(header, 1);
        Map<String, Peer> peers = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        long read = 0;
        long expired = 0;
        for (; read < count; read++) {
            byte[] bytes = in.readNBytes(size);
            if (bytes.length < size) {
                notes.add(name + ": offset " + (HEADER + read * size) + ": the header promises " + count
                        + " records but the file holds " + read + ", which were kept; if it was cut off, try"
                        + " clients.met.bak.");
                break;
            }
            Peer peer = new Peer(
                    HexFormat.of().formatHex(bytes, 0, HASH),
                    total(bytes, 20, 32),
                    total(bytes, 16, 28),
                    unsigned(bytes, 24));
            if (asOf - peer.lastSeen > LIFETIME) {
                expired++;
            } else {
                peers.put(peer.hash, peer);
            }
        }
        note(notes, "Records left out as not seen for 150 days", expired);
        note(notes, "Records replaced by a later one of the same hash", read - expired - peers.size());
        note(
                notes,
                "Bytes ignored after the last record that the header counts",
                in.transferTo(OutputStream.nullOutputStream()));
        return new ClientsMet(version, List.copyOf(peers.values()), List.copyOf(notes));
    }

    private static void note(List<String> notes, String what, long count) {
        if (count > 0) {
            notes.add(what + ": " + count + ".");
        }
    }

    private static double total(byte[] bytes, int low, int high) {
        return (double) unsigned(bytes, low) + 0x1p32 * (double) unsigned(bytes, high);
    }

    private static long unsigned(byte[] bytes, int offset) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(offset));
    }
}
