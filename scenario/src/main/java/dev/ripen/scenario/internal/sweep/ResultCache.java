package dev.ripen.scenario.internal.sweep;

import dev.ripen.scenario.internal.parse.CanonicalYaml;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder of finished runs, a file for each. A file is named by a hash of all that decides its figures: the scenario,
 * the content of the files that it names, the plug-ins, the engine and the replication. So a run of anything else is
 * never taken for it. Files appear whole or not at all. One thread calls; several processes may share the folder.
 */
final class ResultCache {
    private static final Pattern NAME = Pattern.compile("[0-9a-f]{64}-\\d+\\.json");

    private final Path folder;
    private final Runner.SweepContext setting;
    private final Consumer<String> notice;
    private final Map<Path, String> fileHashes = new HashMap<>();

    ResultCache(Path folder, Runner.SweepContext setting, Consumer<String> notice) {
        this.folder = folder;
        this.setting = setting;
        this.notice = notice;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + ": it is a file; " + Remedy.STORE + " takes a folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw InputException.of(folder.toString(), "create", e);
        }
        // Proves that it can be written before any run is made.
        AtomicOutputFile.open(folder.resolve("probe")).close();
    }

    /** The file that holds this run, or will. */
    Path place(Runner.RunRequest order) {
        String identity = setting.engine().key()
                + setting.plugins().stream().map(this::hash).toList()
                + CanonicalYaml.line(
                        ScenarioFiles.rename(order.scenario(), setting.context().folder(), this::hash));
        return folder.resolve(HexFormat.of().formatHex(sha256().digest(identity.getBytes(StandardCharsets.UTF_8))) + "-"
                + order.replication() + ".json");
    }

    Optional<ReplicationResult> find(Path place) {
        try {
            return Optional.of(ReplicationResult.decode(Files.readString(place), place.toString()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            notice.accept(place + " is damaged, so its run will be made again");
            return Optional.empty();
        }
    }

    void keep(Path place, ReplicationResult trial) {
        try (AtomicOutputFile file = AtomicOutputFile.open(place)) {
            file.commit(out -> out.write(trial.encode()));
        }
    }

    /** How many runs it holds besides these. */
    long others(Set<Path> places) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            NAME.matcher(String.valueOf(file.getFileName())).matches() && !places.contains(file))
                    .count();
        } catch (IOException e) {
            throw InputException.of(folder.toString(), "read", e);
        }
    }

    private String hash(Path file) {
        return fileHashes.computeIfAbsent(file, key -> {
            try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
                in.transferTo(OutputStream.nullOutputStream());
                return HexFormat.of().formatHex(in.getMessageDigest().digest());
            } catch (IOException e) {
                throw InputException.of(file.toString(), "read", e);
            }
        });
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
