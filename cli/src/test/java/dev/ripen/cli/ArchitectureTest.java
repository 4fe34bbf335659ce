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
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses RIPEN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.ripen");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("policies")
                .definedBy("dev.ripen.policies..")
                .layer("traces")
                .definedBy("dev.ripen.traces..")
                .layer("emulator")
                .definedBy("dev.ripen.emulator..")
                .layer("analysis")
                .definedBy("dev.ripen.analysis..")
                .layer("cli")
                .definedBy("dev.ripen.cli..")
                .whereLayer("policies")
                .mayNotAccessAnyLayer()
                .whereLayer("traces")
                .mayNotAccessAnyLayer()
                .whereLayer("emulator")
                .mayOnlyAccessLayers("policies", "traces")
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
                .resideInAPackage("dev.ripen.emulator..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.implement(Policy.class)
                        .and(JavaClass.Predicates.resideInAPackage("dev.ripen.policies..")))
                .check(RIPEN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(RIPEN.stream().map(JavaClass::getPackage).distinct())
                .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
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
                        "Main");
    }
}
