package crosstalk.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Maven holds jobs → datasets → common; these hold the rest. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("crosstalk");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("crosstalk.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyJobsKnowSparkAndOnlyStorageKnowsHadoopsFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "crosstalk.engine",
            "crosstalk.run",
            "crosstalk.leakage",
            "crosstalk.job..",
            "crosstalk.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("crosstalk.storage")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop.fs..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesBreeze() {
    noClasses().should().dependOnClassesThat().resideInAPackage("breeze..").check(CLASSES);
  }
}
