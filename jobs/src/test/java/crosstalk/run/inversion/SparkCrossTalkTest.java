package crosstalk.run.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Grid;
import crosstalk.anatomy.Hemisphere;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelMap;
import crosstalk.parcellation.SplitVotes;
import crosstalk.parcellation.VertexSurvey;
import crosstalk.resolution.Registration;
import crosstalk.resolution.SubjectResolution;
import crosstalk.run.StepContext;
import crosstalk.run.engine.Engine;
import crosstalk.run.terminal.Terminal;
import crosstalk.synthetic.SyntheticCohort;
import crosstalk.workstore.WorkStore;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.mllib.linalg.distributed.BlockMatrix;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Distributed sums with ragged blocks and runs, against whole resolution matrices held locally. */
class SparkCrossTalkTest {
  private static final int SUBJECTS = 5;
  private static final SparkCrossTalk.Tiling RAGGED = new SparkCrossTalk.Tiling(7, 9, 2, 3);
  private static final SparkCrossTalk.Tiling RAGGED_VERTICES =
      new SparkCrossTalk.Tiling(47, 3, 2, 3);
  private static final SyntheticCohort COHORT =
      new SyntheticCohort(new SyntheticCohort.Size(SUBJECTS, 2, 1, 8, 10), 2);
  private static final List<SubjectResolution> EACH = new ArrayList<>();

  @TempDir static Path temporary;
  private static Engine engine;
  private static StoredSubjects subjects;
  private static Grid grid;

  @BeforeAll
  static void invert() {
    Location root = Location.of(temporary.toString());
    Cohort cohort = Cohort.read(COHORT.write(root), SubjectFiles.COLUMNS);
    SubjectsFolder folder = new SubjectsFolder(root.resolve("subjects"));
    grid = folder.template(Optional.empty()).template().grid();
    InversionStep inversion =
        new InversionStep(folder, InverseSettings.of(InverseMethod.DSPM, 3, 0.2, 0), grid);
    subjects =
        new StoredSubjects(
            new WorkStore(root.resolve("work")),
            cohort.members().stream().map(member -> Fingerprint.of(member.name())).toList());
    StepContext context = new StepContext(subjects.store(), Optional.empty(), Optional.empty());
    for (Cohort.Member member : cohort.members()) {
      InversionStep.Entry entry = inversion.compute(inversion.locate(cohort, member), context);
      subjects.store().put(Fingerprint.of(member.name()), entry);
    }
    subjects.forEach(EACH::add);
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    engine = new Engine(Optional.of("local[2]"), false, new Terminal(nowhere, nowhere, true));
  }

  @AfterAll
  static void stop() {
    engine.close();
  }

  private static SparkCrossTalk group(SparkCrossTalk.Tiling tiling) {
    return new SparkCrossTalk(engine, subjects, grid, tiling);
  }

  /**
   * The mean, over the subjects that have any of the rows, of their unsigned first component,
   * morphed.
   */
  private static double[] expected(Function<Registration, int[]> rows) {
    List<float[]> maps =
        EACH.stream()
            .filter(subject -> rows.apply(subject.registration()).length > 0)
            .map(
                subject -> {
                  Matrix dense =
                      subject
                          .resolution()
                          .left()
                          .toDoubles()
                          .transposeTimes(subject.resolution().right().toDoubles());
                  Svd svd =
                      Svd.of(
                          dense.pick(
                              rows.apply(subject.registration()),
                              IntStream.range(0, dense.columns()).toArray()));
                  return subject
                      .registration()
                      .morph()
                      .apply(
                          IntStream.range(0, dense.columns())
                              .mapToDouble(j -> Math.abs(svd.values()[0] * svd.vt().get(0, j)))
                              .toArray());
                })
            .toList();
    return IntStream.range(0, grid.size())
        .mapToDouble(v -> maps.stream().mapToDouble(map -> map[v]).average().orElse(0))
        .toArray();
  }

  private static void assertClose(IntToDoubleFunction actual, double[] expected) {
    assertThat(IntStream.range(0, expected.length).mapToDouble(actual).toArray())
        .containsExactly(expected, within(1e-5 * Arrays.stream(expected).max().orElseThrow()));
  }

  @Test
  void parcelsMapsAreTheMeanOverTheSubjectsThatHaveThem() {
    Location root = Location.of(temporary.toString());
    List<Parcel> parcels =
        IntStream.range(0, 17)
            .mapToObj(
                i ->
                    new Parcel(
                        "p" + i,
                        Hemisphere.LEFT,
                        IntStream.range(3 * i, 3 * i + 1 + i * i / 4).toArray()))
            .toList();
    // One more subject, whose sources are all at home at the last vertex, has none in any parcel.
    InversionStep.Entry first =
        subjects.store().get(subjects.keys().get(0), InversionStep.Entry.class);
    Registration usual = first.resolution().registration();
    Registration away =
        new Registration(
            usual.morph(),
            Arrays.stream(usual.homes()).map(home -> grid.size() - 1).toArray(),
            usual.nearestSources(),
            new int[] {0});
    String key = Fingerprint.of(root.uri());
    subjects
        .store()
        .put(
            key,
            new InversionStep.Entry(
                first.summary(),
                new SubjectResolution(
                    first.resolution().resolution(), away, first.resolution().positions())));
    StoredSubjects more =
        new StoredSubjects(
            subjects.store(), Stream.concat(Stream.of(key), subjects.keys().stream()).toList());

    List<ParcelMap> maps = new SparkCrossTalk(engine, more, grid, RAGGED).rvCtfs(parcels);
    assertThat(maps)
        .extracting(ParcelMap::subjects)
        .containsOnly(SUBJECTS, 0)
        .contains(SUBJECTS, 0);
    assertThat(maps.get(0).lost()).isEqualTo(1);
    for (ParcelMap map : maps) {
      assertClose(
          v -> map.rvCtf()[v],
          expected(
              registration ->
                  IntStream.range(0, registration.homes().length)
                      .filter(
                          source ->
                              Arrays.binarySearch(
                                      map.parcel().vertices(), registration.homes()[source])
                                  >= 0)
                      .toArray()));
    }
    assertThat(group(RAGGED).splitVotes(parcels, 0.9).tallies())
        .isEqualTo(
            EACH.stream()
                .map(subject -> SplitVotes.of(subject, parcels, 0.9))
                .reduce(SplitVotes::plus)
                .orElseThrow()
                .tallies());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBlockMatrixHoldsEachVertexsGroupCtf(boolean ragged) {
    SparkCrossTalk group = group(ragged ? RAGGED_VERTICES : SparkCrossTalk.Tiling.USUAL);
    BlockMatrix blocks = group.vertexCtfs();
    blocks.validate();
    var whole = blocks.toLocalMatrix();
    VertexSurvey survey = group.surveyVertices(0.5);
    for (int vertex = 0; vertex < grid.size(); vertex++) {
      int row = vertex;
      assertClose(
          column -> whole.apply(row, column),
          expected(registration -> new int[] {registration.nearestSources()[row]}));
      assertThat(survey.reaches().get(row).own()).isEqualTo((float) whole.apply(row, row));
      assertThat(survey.contest().best()[row])
          .isEqualTo(
              (float)
                  IntStream.range(0, grid.size())
                      .mapToDouble(other -> whole.apply(other, row))
                      .max()
                      .orElseThrow());
    }
  }
}
