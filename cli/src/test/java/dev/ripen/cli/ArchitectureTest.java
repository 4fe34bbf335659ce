package dev.ripen.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.ripen.policies.Policy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
    private static final JavaClasses RIPEN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/bench/"))
            .importPackages("dev.ripen");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("policies")
                .definedBy("dev.ripen.policies..")
                .layer("traces")
                .definedBy("dev.ripen.traces..")
                .layer("executor")
                .definedBy("dev.ripen.emulator", "dev.ripen.limiter", "dev.ripen.executor..")
                .layer("emulator")
                .definedBy("dev.ripen.emulator.internal..")
                .layer("scenario")
                .definedBy("dev.ripen.scenario..")
                .layer("analysis")
                .definedBy("dev.ripen.analysis..")
                .layer("cli")
                .definedBy("dev.ripen.cli..")
                .whereLayer("policies")
                .mayNotAccessAnyLayer()
                .whereLayer("traces")
                .mayOnlyAccessLayers("policies")
                .whereLayer("executor")
                .mayOnlyAccessLayers("policies")
                .whereLayer("emulator")
                .mayOnlyAccessLayers("policies", "executor", "traces")
                .whereLayer("scenario")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(RIPEN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.ripen.(**)").should().beFreeOfCycles().check(RIPEN);
    }

    @Test
    void policiesOnlyDecide() {
        noClasses()
                .that()
                .resideInAPackage("dev.ripen.policies..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.util.concurrent..", "java.nio..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(RIPEN);
    }

    @Test
    void noHostKnowsAParticularPolicy() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.ripen.emulator..", "dev.ripen.executor..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.implement(Policy.class)
                        .and(JavaClass.Predicates.resideInAPackage("dev.ripen.policies..")))
                .check(RIPEN);
    }

    @Test
    void theQueueOfTasksKnowsNoWorkers() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.(TaskQueue|QueueGuard)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..executor.internal.worker")
                .check(RIPEN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(RIPEN.stream().map(JavaClass::getPackage).distinct())
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.ripen.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(RIPEN);
    }

    /** Tests and benchmarks count as users, and so does a type that another's signature hands out. */
    @Test
    void anInternalTypeIsPublicOnlyIfAnotherPackageNeedsIt() throws IOException {
        Set<String> imported = imports(Path.of("..")).collect(Collectors.toSet());
        assertThat(RIPEN.stream()
                        .filter(type -> type.isTopLevelClass()
                                && type.getModifiers().contains(JavaModifier.PUBLIC)
                                && type.getPackageName().contains(".internal"))
                        .filter(type -> !imported.contains(type.getName()))
                        .filter(type -> type.getDirectDependenciesToSelf().stream()
                                .allMatch(
                                        use -> use.getOriginClass().getPackage().equals(type.getPackage())))
                        .filter(type -> type.getMethodsWithReturnTypeOfSelf().stream()
                                .noneMatch(method -> method.getModifiers().contains(JavaModifier.PUBLIC)
                                        && !method.getOwner().equals(type)))
                        .map(JavaClass::getName))
                .isEmpty();
    }

    @Test
    void anInternalPackageIsExportedOnlyToModulesThatUseIt() throws IOException {
        Pattern export = Pattern.compile("exports (\\S+\\.internal\\S*?)(?:\\s+to\\s+([^;]+))?;");
        for (String module : List.of("policies", "executor", "traces", "emulator", "analysis", "scenario")) {
            for (MatchResult found : export.matcher(
                            Files.readString(Path.of("..", module, "src/main/java/module-info.java")))
                    .results()
                    .toList()) {
                assertThat(found.group(2))
                        .as("the modules to which %s is exported", found.group(1))
                        .isNotNull();
                for (String user : found.group(2).split(",\\s*")) {
                    assertThat(mentions(user, found.group(1)))
                            .as("%s uses %s", user, found.group(1))
                            .isTrue();
                }
            }
        }
    }

    /** Class files also name the types of lambdas' parameters, which a module must be able to read. */
    private static boolean mentions(String module, String internal) {
        Pattern type = Pattern.compile(internal.replace('.', '/') + "/[A-Z]");
        return RIPEN.stream()
                .filter(user -> user.getPackageName()
                        .replaceFirst("(emulator|limiter)$", "executor")
                        .startsWith(module))
                .anyMatch(user -> type.matcher(bytes(user)).find());
    }

    private static String bytes(JavaClass type) {
        try (InputStream in = type.getSource().orElseThrow().getUri().toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> imports(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines.stream()
                .filter(line -> line.startsWith("import dev.ripen"))
                .map(line -> line.substring("import ".length(), line.length() - 1));
    }

    /** Whatever is listed here must keep working for ever. */
    @Test
    void thePublicSurfaceIsSmall() {
        assertThat(RIPEN.stream()
                        .filter(classIndex -> classIndex.getModifiers().contains(JavaModifier.PUBLIC)
                                && !classIndex.getPackageName().contains(".internal"))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Job",
                        "Policy",
                        "PolicyException",
                        "PolicySpec",
                        "PolicyType",
                        "Settings",
                        "PolicyExecutor",
                        "Builder",
                        "Lane",
                        "Steps",
                        "TaskStats",
                        "WhenFull",
                        "PolicyExecutorMetrics",
                        "PolicyLimiter",
                        "Builder",
                        "Permit",
                        "PolicyLimiterMetrics",
                        "Parameter",
                        "Kind",
                        "Scenario",
                        "ScenarioException",
                        "RunResult",
                        "Predictions",
                        "TuningResult",
                        "CapacityResult",
                        "Estimate",
                        "Check",
                        "Verdict",
                        "Main");
    }
}
