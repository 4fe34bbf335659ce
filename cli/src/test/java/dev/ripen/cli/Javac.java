package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles what the manual tells users to write. */
final class Javac {
    private Javac() {}

    static void compile(Path source, Path into) {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                into.toString(),
                                source.toString()))
                .isZero();
    }

    /** Compiles statements into a method, with the library's packages imported, and runs them. */
    static void runSnippet(String statements, Path folder) throws Exception {
        String imports =
                "import dev.ripen.emulator.*; import dev.ripen.limiter.*; import dev.ripen.policies.*; import dev.ripen.scenario.*; import java.time.*; import java.util.*; import java.util.concurrent.*;\n";
        compile(
                Cli.write(
                        folder.resolve("Snippet.java"),
                        imports + "public class Snippet { public static void run() throws Exception {\n" + statements
                                + "\n}}"),
                folder);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Snippet").getMethod("run").invoke(null);
        }
    }
}
