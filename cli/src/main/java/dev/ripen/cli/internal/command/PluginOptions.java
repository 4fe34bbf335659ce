package dev.ripen.cli.internal.command;

import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine.Option;

/** Where policies come from. */
final class PluginOptions {
    @Option(names = "--plugin", paramLabel = "JAR", description = "Load the policies in this jar. It may be repeated.")
    private List<Path> jars = new ArrayList<>();

    List<Path> jars() {
        return jars;
    }

    FileConflicts declareFiles(FileConflicts files) {
        jars.forEach(jar -> files.input(jar, "a plug-in"));
        return files;
    }

    PolicyRegistry catalog() {
        if (jars.isEmpty()) {
            return PolicyRegistry.builtIn();
        }
        // The loader lives as long as its policies do, which is to the end of the process.
        ClassLoader loader = new URLClassLoader(
                jars.stream().map(PluginOptions::url).toArray(URL[]::new), PolicyRegistry.class.getClassLoader());
        try {
            PolicyRegistry catalog = PolicyRegistry.load(loader);
            if (PolicyRegistry.builtIn().types().containsAll(catalog.types())) {
                throw new InputException(jars + ": no policy found; a plug-in lists its types in META-INF/services/"
                        + PolicyType.class.getName());
            }
            return catalog;
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(jars + ": cannot load the plug-in: " + e.getMessage());
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toRealPath().toUri().toURL();
        } catch (IOException e) {
            throw InputException.of(jar.toString(), "read", e);
        }
    }
}
