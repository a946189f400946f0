package dev.pgfn.plugin.internal;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("dev.pgfn");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dev.pgfn.core..                       | dev.pgfn.baselines.. dev.pgfn.benchmarks.. dev.pgfn.plugin..
            dev.pgfn.baselines..                  | dev.pgfn.benchmarks.. dev.pgfn.plugin.. ..internal.mlp.. ..internal.djl.. ..internal.kernel.. ..internal.engine.. ..core.network..
            dev.pgfn.core.internal.particle..     | ..internal.mlp.. ..internal.djl.. ..internal.kernel.. ..internal.engine..
            dev.pgfn.benchmarks..                 | dev.pgfn.plugin.. dev.pgfn.baselines.. ..internal.particle.. com.samskivert..
            dev.pgfn.plugin..                     | dev.pgfn.baselines.. ..internal.particle.. ..internal.mlp..
            dev.pgfn.plugin.internal.report..     | ..internal.worker.. ..internal.suite.. ..core.method..
            dev.pgfn.plugin.internal.analysis..   | ..internal.worker.. ..internal.suite.. ..core.method..
            dev.pgfn..                            | java.net.http.. javax.net..
            """)
    void aPartKnowsNothingOf(String part, String others) {
        noClasses()
                .that()
                .resideInAPackage(part)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(others.split(" "))
                .check(ALL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org.apache.maven..     | ..plugin.internal.goal..
            jdk.incubator.vector.. | ..core.internal.kernel..
            ai.djl..               | ..core.internal.djl.. ..core.network..
            org.openjdk.jmh..      | ..benchmarks.internal.jmh..
            """)
    void aLibraryIsUsedOnlyIn(String library, String places) {
        noClasses()
                .that()
                .resideOutsideOfPackages(places.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(ALL);
    }

    @Test
    void methodsLookAtNoClockAndHideNoRandomState() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.pgfn.core..", "dev.pgfn.baselines..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.time..")
                .check(ALL);
    }

    @Test
    void noTaskKnowsAnother() {
        slices().matching("..internal.task.(sets|selection|ising|bits|phylo|grid|dag|lookup)..")
                .should()
                .notDependOnEachOther()
                .check(ALL);
    }

    @Test
    void theCoresPackagesHaveNoCycle() {
        slices().matching("dev.pgfn.core.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void onlyOneClassKillsProcesses() {
        noClasses()
                .that()
                .doNotHaveSimpleName("ProcessTrees")
                .should()
                .accessTargetWhere(target(name("destroyForcibly")))
                .check(ALL);
    }

    @Test
    void onlyTheCoreHasAPublicApi() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.pgfn.core..")
                .should()
                .resideInAPackage("..internal..")
                .check(ALL);
    }

    @Test
    void nothingUsesJavaSerialisationOrSockets() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream|java\\.net\\..*(Socket|Connection)")
                .check(ALL);
    }
}
