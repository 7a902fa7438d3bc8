package org.polynash.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.internal.number.Ratio;
import org.polynash.reference.Validator;
import org.polynash.reference.internal.Audit;
import org.polynash.reference.internal.Judgement;

/** The shape of the project, checked from the one module that sees all the others. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ArchitectureTest::isMainCode)
            .importPackages("org.polynash");
    private static final Pattern FLOATING =
            Pattern.compile("double|float|\\[+[DF]|(\\[+L)?java\\.(lang\\.(Double|Float);?|util\\..*Double.*)");

    /** Breaks the two rules that are written out here, to show that they can fail. */
    static final class Offender {
        public List<Ratio> leak(Ratio ratio) {
            return ratio.estimate() > 0 ? List.of(ratio) : List.of();
        }
    }

    @Test
    void moduleArrowsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("model")
                .definedBy("org.polynash.model..")
                .layer("reference-solver")
                .definedBy("org.polynash.reference..")
                .layer("plugin")
                .definedBy("org.polynash.plugin..")
                .layer("jackson")
                .definedBy("org.polynash.jackson..")
                .layer("analysis")
                .definedBy("org.polynash.analysis..")
                .layer("cli")
                .definedBy("org.polynash.cli..")
                .optionalLayer("examples")
                .definedBy("org.polynash.examples..")
                .whereLayer("model")
                .mayNotAccessAnyLayer()
                .whereLayer("reference-solver")
                .mayOnlyAccessLayers("model")
                .whereLayer("plugin")
                .mayOnlyAccessLayers("model", "reference-solver")
                .whereLayer("jackson")
                .mayOnlyAccessLayers("model", "reference-solver", "plugin")
                .whereLayer("analysis")
                .mayOnlyAccessLayers("model", "reference-solver", "plugin")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("examples")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model", "reference", "plugin.internal.search", "plugin.internal.newton"})
    void theMathematicsKnowsNothingOfOptaPlanner(String name) {
        noClasses()
                .that()
                .resideInAPackage("org.polynash." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.optaplanner..", "org.polynash.plugin")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"search", "newton"})
    void theSearchSharesOnlyTheModelWithTheValidator(String name) {
        noClasses()
                .that()
                .resideInAPackage("org.polynash.plugin.internal." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.polynash.reference..")
                .check(PRODUCT);
    }

    @Test
    void noClassNameOccursTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyOnePackageLeansOnOptaPlannersSolvingLoop() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.polynash.plugin.internal.optaplanner")
                // A termination is named in users' configs, so it cannot be internal.
                .and()
                .doNotHaveSimpleName("NoMoveLeft")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.optaplanner.core.impl.solver..",
                        "org.optaplanner.core.impl.localsearch..",
                        "org.optaplanner.core.impl.phase.scope..",
                        "org.optaplanner.core.impl.phase.event..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineKnowsPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.polynash.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheReferenceSolverGivesVerdicts() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.polynash.reference..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "makes a verdict",
                        call -> call.getTargetOwner().isEquivalentTo(Judgement.class)
                                && Set.of("feasible", "infeasible").contains(call.getName())))
                .check(PRODUCT);
    }

    /** The list in the manual is the rule: every verdict reaches each class on it, and no other. */
    @Test
    void aVerdictTrustsJustTheClassesThatTheManualLists() throws IOException {
        Set<String> reached = new TreeSet<>();
        Deque<JavaClass> frontier = new ArrayDeque<>(List.of(PRODUCT.get(Validator.class), PRODUCT.get(Audit.class)));
        while (!frontier.isEmpty()) {
            JavaClass type = frontier.pop();
            // A public interface only leads to its factories, which build a game and take no part in judging it.
            if (type.getName().startsWith("org.polynash.")
                    && reached.add(type.getName())
                    && (isInternal(type) || !type.isInterface())) {
                type.getDirectDependenciesFromSelf().forEach(dependency -> frontier.add(dependency.getTargetClass()));
            }
        }
        String manual = Files.readString(Path.of("../docs/architecture.md"));
        String table = manual.substring(manual.indexOf("| trusted classes |")).split("\n\n", 2)[0];
        assertThat(Pattern.compile("`([A-Z]\\w+)`").matcher(table).results().map(name -> name.group(1)))
                .containsExactlyInAnyOrderElementsOf(reached.stream()
                        .map(name -> name.replaceAll(".*\\.|\\$.*", ""))
                        .distinct()
                        .toList());
    }

    @Test
    void theReferenceSolverUsesNoFloatingPoint() {
        assertThat(PRODUCT.stream().filter(type -> type.getPackageName().startsWith("org.polynash.reference")))
                .isNotEmpty()
                .flatMap(ArchitectureTest::floatingPoint)
                .isEmpty();
        assertThat(floatingPoint(new ClassFileImporter().importClass(Offender.class)))
                .singleElement()
                .asString()
                .contains("Ratio.estimate");
    }

    @Test
    void noPublicSignatureExposesAnInternalType() {
        assertThat(PRODUCT.stream().filter(type -> !isInternal(type) && isVisible(type)))
                .isNotEmpty()
                .flatMap(ArchitectureTest::leaks)
                .isEmpty();
        assertThat(leaks(new ClassFileImporter().importClass(Offender.class)))
                .singleElement()
                .asString()
                .contains("Offender.leak");
    }

    private static boolean isMainCode(Location location) {
        String source = location.asURI().toString().replaceAll(".*(org/polynash/[^$.]*).*", "$1.java");
        return Stream.of("model", "reference-solver", "jackson", "plugin", "analysis", "cli", "examples")
                .anyMatch(module -> Files.exists(Path.of("..", module, "src/main/java", source)));
    }

    /** A class's own members that hold or pass a floating-point value, and those of other classes that it uses. */
    private static List<String> floatingPoint(JavaClass type) {
        Stream<String> own = type.getMembers().stream()
                .filter(member -> anyFloating(member.getAllInvolvedRawTypes()))
                .map(JavaMember::getFullName);
        Stream<String> calls = type.getCodeUnitAccessesFromSelf().stream()
                .filter(call -> anyFloating(call.getTarget().getRawParameterTypes())
                        || anyFloating(List.of(call.getTarget().getRawReturnType())))
                .map(call -> call.getDescription());
        Stream<String> reads = type.getFieldAccessesFromSelf().stream()
                .filter(read -> anyFloating(List.of(read.getTarget().getRawType())))
                .map(read -> read.getDescription());
        return Stream.of(own, calls, reads).flatMap(found -> found).toList();
    }

    private static boolean anyFloating(Collection<JavaClass> types) {
        return types.stream().anyMatch(type -> FLOATING.matcher(type.getName()).matches());
    }

    private static List<String> leaks(JavaClass type) {
        Stream<String> supertypes = Stream.<JavaType>concat(
                        type.getSuperclass().stream(), type.getInterfaces().stream())
                .filter(parent -> parent.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(parent -> type.getName() + " is a " + parent.getName());
        Stream<String> members = type.getAllMembers().stream()
                .filter(member -> isOpen(member)
                        && member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
                .map(JavaMember::getFullName);
        return Stream.concat(supertypes, members).toList();
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.polynash\\..*\\binternal\\b.*");
    }

    private static boolean isVisible(JavaClass type) {
        return isOpen(type)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }

    private static boolean isOpen(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
