package org.polynash.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynash.model.internal.number.Ratio;

/** The shape of the project, checked from the one module that sees all the others. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("org.polynash");
    private static final Pattern FLOATING =
            Pattern.compile("double|float|java\\.lang\\.(Double|Float)|java\\.util\\..*Double.*");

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
        return types.stream()
                .anyMatch(type ->
                        FLOATING.matcher(type.getBaseComponentType().getName()).matches());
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
