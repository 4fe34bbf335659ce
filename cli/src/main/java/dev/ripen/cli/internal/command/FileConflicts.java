package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an output that is an input or another output, by any spelling or link. A command declares all its files here
 * before it does any work, in any order.
 */
final class FileConflicts {
    private static final int MAX_LINKS = 40;

    /** {@code role} is a flag, or a phrase such as "the trace". */
    private record Use(Path path, String role) {}

    private final Set<Use> inputs = new LinkedHashSet<>();
    private final List<Use> outputs = new ArrayList<>();

    /** Declares an input. Standard input counts, as it may be redirected from a file. */
    FileConflicts input(Path path, String role) {
        Use input = new Use(path.toString().equals("-") ? Path.of("/dev/stdin") : path, role);
        if (inputs.add(input)) {
            outputs.forEach(output -> refuse(output, input));
        }
        return this;
    }

    /** Declares the files that a scenario names. */
    FileConflicts inputsOf(ConfigNode scenario, ParseContext context) {
        ScenarioFiles.all(scenario, context.folder()).forEach(file -> input(file, "an input of the scenario"));
        return this;
    }

    /** Declares an output, if there is one. */
    FileConflicts output(@Nullable Path path, String flag) {
        if (path != null) {
            Use output = new Use(path, flag);
            Stream.concat(inputs.stream(), outputs.stream()).forEach(other -> refuse(output, other));
            outputs.add(output);
        }
        return this;
    }

    /** Declares, last of all, an output that may replace one input. If it does, its backup is the new file. */
    boolean outputOrReplace(Path path, String flag, @Nullable Path replaceable) {
        boolean replaces = replaceable != null && Files.exists(path) && same(path, replaceable);
        output(replaces ? AtomicOutputFile.backupOf(resolve(path)) : path, replaces ? "the backup of " + path : flag);
        return replaces;
    }

    private static void refuse(Use output, Use other) {
        if (same(output.path, other.path)) {
            String overwritten =
                    other.role.startsWith("--") ? "the output of " + other.role : other.role + ", " + other.path;
            throw new InputException(
                    output.path + ": " + output.role + " would overwrite " + overwritten + "; name another file");
        }
    }

    /** Devices and pipes, such as /dev/null, hold nothing that could be lost. */
    private static boolean same(Path one, Path other) {
        try {
            if (Files.exists(one) && Files.exists(other)) {
                return Files.isRegularFile(one) && Files.isSameFile(one, other);
            }
        } catch (IOException e) {
            throw InputException.of(one.toString(), "write", e);
        }
        return resolve(one).equals(resolve(other));
    }

    /** The real path of a file that need not exist yet. */
    private static Path resolve(Path path) {
        Path file = path.toAbsolutePath();
        try {
            for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(file); links++) {
                file = file.resolveSibling(Files.readSymbolicLink(file));
            }
            Path folder = file.getParent();
            return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
        } catch (IOException e) {
            return file.normalize();
        }
    }
}
