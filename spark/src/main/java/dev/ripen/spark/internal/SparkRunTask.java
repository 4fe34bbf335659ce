package dev.ripen.spark.internal;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.sweep.ReplicationResult;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkFiles;

/**
 * One run, as it travels to an executor.
 *
 * @param scenario as YAML, in which files go by the names under which they were shipped
 * @param plugins the shipped names of the plug-in jars
 */
record SparkRunTask(String scenario, int replication, List<String> plugins, EngineKind engine) implements Serializable {
    /** Runs on an executor, and returns the encoded trial. */
    String run() {
        Path folder = Path.of(SparkFiles.getRootDirectory());
        try (URLClassLoader loader = new URLClassLoader(urls(folder), SparkRunTask.class.getClassLoader())) {
            ParseContext context = new ParseContext(
                    plugins.isEmpty() ? PolicyRegistry.builtIn() : PolicyRegistry.load(loader), folder);
            return ReplicationResult.run(
                            ConfigReader.read(scenario, "the shipped scenario"), replication, context, engine)
                    .encode();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private URL[] urls(Path folder) throws MalformedURLException {
        URL[] urls = new URL[plugins.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = folder.resolve(plugins.get(i)).toUri().toURL();
        }
        return urls;
    }
}
