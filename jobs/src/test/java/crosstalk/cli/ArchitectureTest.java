package crosstalk.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import crosstalk.simulation.SimulateCommand;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Maven holds jobs → datasets → common; these hold the rest. */
class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(file -> !file.contains(TESTS))
          .importPackages("crosstalk");

  /** Main's are left out, as it may name any command. */
  private static final List<Dependency> ACROSS_PACKAGES =
      CLASSES.stream()
          .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
          .filter(use -> use.getTargetClass().getPackageName().startsWith("crosstalk."))
          .filter(use -> !use.getOriginClass().isEquivalentTo(Main.class))
          .filter(
              use -> !use.getTargetClass().getPackage().equals(use.getOriginClass().getPackage()))
          .toList();

  /**
   * From the bottom up. A package may know those on earlier lines, and its own subpackages, which
   * count as itself unless they are named. {@code io.*} is the file formats, which no science
   * knows.
   */
  private static final List<List<String>> LAYERS =
      """
      fault linalg
      geometry signal statistics io quantity
      anatomy sensors
      recording forward
      inverse
      nuisance
      resolution connectivity rhythms
      parcellation agreement group
      io.*

      filesystem
      table workstore
      results decisions
      electrodes template
      bids
      cohort
      heads
      synthetic

      report run.terminal
      run.engine
      run
      run.inversion
      run.recorded
      job.*
      cli
      simulation
      """
          .lines()
          .map(line -> List.of(line.split(" ")))
          .toList();

  /** The only jobs that know others, beside {@code study}, which chains them. */
  private static final Map<String, String> BORROWERS =
      Map.of(
          // Both start from a finished run.
          "agreement", "finished",
          "group", "finished");

  /** The entry of {@link #LAYERS} that a class falls under. */
  private static String place(JavaClass type) {
    String name = type.getPackageName().substring("crosstalk.".length());
    String top = name.replaceFirst("\\..*", "");
    return Stream.of(name, name.equals(top) ? top : top + ".*", top)
        .filter(entry -> level(entry) >= 0)
        .findFirst()
        .orElseThrow(() -> new AssertionError("Give " + name + " a place in LAYERS."));
  }

  private static int level(String entry) {
    return IntStream.range(0, LAYERS.size())
        .filter(i -> LAYERS.get(i).contains(entry))
        .findFirst()
        .orElse(-1);
  }

  /** Empty for a class of no job. */
  private static String job(JavaClass type) {
    Matcher name = Pattern.compile("crosstalk\\.job\\.(\\w+).*").matcher(type.getPackageName());
    return name.matches() ? name.group(1) : "";
  }

  /** The dependencies among our own classes that break a rule. */
  private static List<String> breaches(BiPredicate<JavaClass, JavaClass> allowed) {
    assertThat(ACROSS_PACKAGES).isNotEmpty();
    return ACROSS_PACKAGES.stream()
        .filter(use -> !allowed.test(use.getOriginClass(), use.getTargetClass()))
        .map(Dependency::getDescription)
        .toList();
  }

  @Test
  void aPackageKnowsOnlyThoseBelowIt() {
    assertThat(
            breaches(
                (from, to) ->
                    place(from).equals(place(to)) || level(place(from)) > level(place(to))))
        .isEmpty();
  }

  @Test
  void aJobKnowsNoOtherJob() {
    assertThat(
            breaches(
                (from, to) ->
                    job(to).isEmpty()
                        || List.of("", "study", job(to)).contains(job(from))
                        || job(to).equals(BORROWERS.get(job(from)))))
        .isEmpty();
  }

  @Test
  void aSimulationKnowsNoOtherSimulation() {
    slices()
        .matching("crosstalk.simulation.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            alwaysTrue(),
            resideInAnyPackage("crosstalk.simulation.shared", "crosstalk.simulation.science"))
        .check(CLASSES);
  }

  /** It knows what the science in common knows, and so no Spark, no files and no flags. */
  @Test
  void theSimulationsScienceKnowsOnlyScience() {
    Predicate<JavaClass> isScience = type -> type.getPackageName().endsWith(".science");
    assertThat(
            breaches(
                (from, to) ->
                    !isScience.test(from)
                        || isScience.test(to)
                        || level(place(to)) < level("io.*")))
        .isEmpty();
    noClasses()
        .that()
        .resideInAPackage("crosstalk.simulation..science")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "picocli..", "java.nio.file..")
        .check(CLASSES);
  }

  /** What tests or compares quantities may ask for their properties, and not for one by name. */
  @Test
  void groupAndAgreementKnowNoEstimator() {
    noClasses()
        .that()
        .resideInAnyPackage("..group..", "..agreement..", "crosstalk.table")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("crosstalk.connectivity.estimator")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineKnowsItsParser() {
    noClasses()
        .that()
        .resideOutsideOfPackage("crosstalk.cli")
        .and()
        .haveNameNotMatching(".*\\.Simulat\\w*Command(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  @Test
  void noPackageIsNamedForAPattern() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..helper..", "..manager..", "..impl..")
        .check(CLASSES);
  }

  /** A search for a name must find one file. */
  @Test
  void noTwoFilesHaveOneName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info") && !name.startsWith("Jte")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("crosstalk.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(Main.class, SimulateCommand.class)
        .check(CLASSES);
  }

  @Test
  void onlyJobsKnowSparkAndOnlyStorageKnowsHadoopsFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "crosstalk.run..", "crosstalk.job..", "crosstalk.cli", "crosstalk.simulation..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("crosstalk.filesystem")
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
