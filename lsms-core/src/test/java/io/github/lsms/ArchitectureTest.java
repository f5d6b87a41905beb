package io.github.lsms;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Storage;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Violation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.lsms");

  private static List<Class<?>> exported() {
    return CORE.stream()
        .filter(type -> !type.getPackageName().contains(".internal"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(ArchitectureTest::isPublic)
        .toList();
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  private static List<String> signatures() {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : exported()) {
      Stream.of(type.getDeclaredMethods())
          .filter(method -> !method.isSynthetic())
          .forEach(method -> lines.add(method.toGenericString()));
      Stream.of(type.getConstructors())
          .forEach(constructor -> lines.add(constructor.toGenericString()));
      Stream.of(type.getDeclaredFields()).forEach(field -> lines.add(field.toGenericString()));
    }
    return lines.stream()
        .filter(line -> line.startsWith("public "))
        .map(
            line ->
                line.replaceAll("public |synchronized |io\\.github\\.lsms\\.|java\\.[a-z.]+", ""))
        .sorted()
        .toList();
  }

  @Test
  void theCoreNeedsOnlySlf4jJacksonCoreAndAnnotations() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.github.lsms..",
            "java..",
            "org.slf4j..",
            "com.fasterxml.jackson.core..",
            "org.jspecify..",
            "")
        .check(CORE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.github.lsms.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void theCheckerSharesNoCodeWithTheLinearPrograms() {
    noClasses()
        .that()
        .resideInAPackage("..lsms.plan..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..lsms.internal..", "..backend..")
        .check(CORE);
  }

  private static final String[] ENGINES = {
    "..internal.local..",
    "..internal.lagrangian..",
    "..internal.formulation..",
    "..internal.lns..",
    "..internal.continuous..",
    "..internal.lines..",
    "..internal.batches.."
  };

  @Test
  void theEnginesReadTheNetworkAndNeverTheModel() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINES)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("..lsms.model..")
                .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(Series.class))))
        .check(CORE);
  }

  @Test
  void theEnginesCannotTellOneSharedLimitFromAnother() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINES)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Bottleneck.class, ProductionProblem.class, Storage.class, Violation.class)
        .orShould()
        .callMethod(SharedLimit.class, "kind")
        .orShould()
        .callMethod(SharedLimit.class, "product")
        .orShould()
        .callMethod(Item.class, "product")
        .orShould()
        .callMethod(NumberedMachine.class, "model")
        .orShould()
        .callMethod(Network.class, "instance")
        .check(CORE);
  }

  @Test
  void nothingPrints() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  @Test
  void theApiHasNoRecordNoArrayNoJacksonAndNothingInternal() {
    assertThat(exported()).isNotEmpty().noneMatch(Class::isRecord);
    assertThat(signatures())
        .noneMatch(
            line ->
                line.contains("internal.")
                    || line.contains("jackson")
                    || (line.contains("[] ") && !line.endsWith(".values()")));
  }
}
