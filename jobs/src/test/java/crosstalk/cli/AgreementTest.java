package crosstalk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import crosstalk.anatomy.Volume;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.io.nifti.NiftiFile;
import crosstalk.recording.Recording;
import crosstalk.synthetic.PlantedNetwork;
import crosstalk.synthetic.SyntheticHead;
import crosstalk.table.ParquetTable;
import crosstalk.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The template study of docs/agreement.md on generated heads, and what agreement refuses. */
class AgreementTest {
  private static final List<String> NAMES = List.of("s0", "s1", "s2", "s3", "s4");
  private static final List<String> BANDS = List.of("alpha2=10:13", "beta=13:30");
  private static final int EPOCHS = 4;
  private static final int REGIONS = 7;

  @TempDir private static Path folder;
  private static Call study;

  @BeforeAll
  static void runTheRecipe() throws IOException {
    TestCohort cohort = TestCohort.in(folder);
    Volume octants =
        new Volume(
            new int[] {2, 2, 2},
            Transform.scaling(
                Frame.VOXEL,
                Frame.MNI,
                new Vector3D(0.2, 0.2, 0.2),
                new Vector3D(-0.099, -0.099, -0.079)),
            new double[] {1, 2, 3, 4, 5, 6, 7, 8});
    cohort.replace(folder.resolve("atlas.nii.gz"), out -> NiftiFile.write(out, octants));
    StringBuilder own = new StringBuilder("subject,info,recording,covariance,anatomy,trans\n");
    StringBuilder fitted = new StringBuilder("subject,info,recording,covariance,anatomy\n");
    List<SyntheticHead> heads = IntStream.range(0, 3).mapToObj(TestCohort::head).toList();
    for (int i = 0; i < NAMES.size(); i++) {
      String anatomy = "sub-0" + (1 + i % 3);
      Path recording = folder.resolve(NAMES.get(i) + "_raw.fif");
      Recording rhythms = withRhythms(heads.get(i % 3), 2 * i * i);
      cohort.replace(recording, out -> RecordingFile.write(out, rhythms));
      Location.of(folder + "/subjects/" + anatomy + "/mri/transforms/talairach.xfm")
          .writeText("Linear_Transform =\n1 0 0 0\n0 1 0 0\n0 0 1 0;\n");
      String files =
          "," + cohort.file(anatomy, "info") + "," + recording + "," + cohort.file(anatomy, "cov");
      own.append(NAMES.get(i) + files + "," + anatomy + "," + cohort.file(anatomy, "trans") + "\n");
      fitted.append(NAMES.get(i) + files + ",fsaverage5\n");
      if (i == 0) {
        // It sorts first, so matching by place would pair every subject wrongly.
        fitted.append("no-mri" + files + ",fsaverage5\n");
      }
    }
    Files.writeString(folder.resolve("native.csv"), own);
    Files.writeString(folder.resolve("template.csv"), fitted);
    for (String head : List.of("native", "template")) {
      Call.of(
              List.of("forward", "--cohort", folder.resolve(head + ".csv"), "--channels", "meg"),
              List.of("--model", "overlapping-spheres", "--spheres-on-scalp", "--grid", 15),
              List.of("--out", folder.resolve(head + "-heads")))
          .succeeds();
      connectivity(
          head + "-heads/cohort.tsv",
          head,
          List.of("--exclude", "*-8", "--extract", "peak", "centroid", "--measure", "pli"),
          List.of("--keep", "time-series", "--band"),
          BANDS);
    }
    // The tables need no template, and drawing on it would take most of the time.
    Files.move(
        folder.resolve("subjects/fsaverage5"),
        Files.createDirectory(folder.resolve("moved")).resolve("fsaverage5"));
    study = agreement("native", "template", "study", "--master", "local[2]").succeeds();
  }

  /** Members differ in how many lagged pairs near 10 Hz they have. */
  private static Recording withRhythms(SyntheticHead head, int pairs) {
    Random random = new Random(pairs);
    int sources = head.forward().layout().positions().size();
    return new PlantedNetwork(
            Stream.generate(() -> random.ints(2, 0, sources).toArray()).limit(pairs).toList())
        .record(head.forward(), head.noise(), 100, 400 * EPOCHS, pairs);
  }

  private static void connectivity(String table, String out, Object... options) {
    Call.of(
            List.of("connectivity", "--cohort", folder.resolve(table), "--method", "SAM"),
            List.of("--atlas", folder.resolve("atlas.nii.gz"), "--filter", "fft"),
            List.of("--skew", "keep"),
            List.of("--epoch-length", 4, "--annealings", 1, "--out", folder.resolve(out)),
            Call.words(options))
        .succeeds();
  }

  private static Call agreement(String first, String second, String out, Object... options) {
    return Call.of(
        "agreement",
        folder.resolve(first),
        folder.resolve(second),
        "--out",
        folder.resolve(out),
        List.of(options));
  }

  /** A table beside the native heads' own, with their first row under each of these names. */
  private static String clones(String... names) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("native-heads/cohort.tsv"));
    String table = "native-heads/" + String.join("", names) + ".tsv";
    Files.write(
        folder.resolve(table),
        Stream.concat(
                Stream.of(lines.get(0)),
                Stream.of(names).map(name -> lines.get(1).replaceFirst("^s0", name)))
            .toList());
    return table;
  }

  private static double result(
      String out, String column, String band, String measure, String region) throws IOException {
    return ResultRows.number(
        folder.resolve(out + "/agreement.tsv"),
        column,
        "band",
        band,
        "extract",
        "peak",
        "measure",
        measure,
        "region",
        region);
  }

  /**
   * For two raters, the analysis of variance comes down to variances of each and of differences.
   */
  private static void isTheTextbooks(double[] a, double[] b, String measure, String region)
      throws IOException {
    double[] differences = IntStream.range(0, a.length).mapToDouble(i -> b[i] - a[i]).toArray();
    double both = StatUtils.variance(a) + StatUtils.variance(b);
    double spread = StatUtils.variance(differences);
    double bias = StatUtils.mean(differences);
    Map<String, Double> expected =
        Map.of(
            "n",
            (double) a.length,
            "icc",
            (both - spread) / both,
            "icc_absolute",
            (both - spread) / (both + bias * bias - spread / a.length),
            "bias",
            bias,
            "limit_low",
            bias - 1.96 * Math.sqrt(spread));
    for (Map.Entry<String, Double> column : expected.entrySet()) {
      assertThat(result("study", column.getKey(), "alpha2", measure, region))
          .as(measure + " " + column.getKey())
          .isCloseTo(column.getValue(), within(1e-10));
    }
  }

  private static double[] meansOverPairs(String run) throws IOException {
    double[] means = new double[NAMES.size()];
    for (int i = 0; i < means.length; i++) {
      List<Map<String, String>> rows =
          ResultRows.of(folder.resolve(run + "/matrices/" + NAMES.get(i) + "_alpha2_peak_pli.tsv"));
      means[i] =
          rows.stream()
              .flatMap(
                  row ->
                      rows.stream()
                          .filter(other -> !other.equals(row))
                          .map(other -> row.get(other.get("parcel"))))
              .mapToDouble(Double::parseDouble)
              .average()
              .orElseThrow();
    }
    return means;
  }

  /** The shared subjects' values of a column, end to end; a * in the file stands for each. */
  private static double[] written(String file, String column, String... wanted) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    for (String name : NAMES) {
      String[] view = {"subject", name, "band", "alpha2", "extract", "peak"};
      Arrays.stream(
              ResultRows.numbers(
                  folder.resolve(file.replace("*", name)),
                  column,
                  Stream.concat(Stream.of(view), Stream.of(wanted)).toArray(String[]::new)))
          .forEach(values);
    }
    return values.build().toArray();
  }

  @Test
  void iccsAreTheTextbooksOnTheFilesWritten() throws IOException {
    isTheTextbooks(meansOverPairs("native"), meansOverPairs("template"), "pli", "global");
    isTheTextbooks(
        written("native/graphs.tsv", "path_length"),
        written("template/graphs.tsv", "path_length"),
        "pli_path_length",
        "global");
    for (String column : List.of("relative_power", "pli", "pli_mst_degree")) {
      double[] own = written("native/epochs/*.tsv", column, "parcel", "region-6");
      assertThat(own).hasSize(NAMES.size() * EPOCHS);
      isTheTextbooks(
          own,
          written("template/epochs/*.tsv", column, "parcel", "region-6"),
          column.replace("relative_", ""),
          "region-6");
    }
  }

  @Test
  void whereMembersDifferTheTwoHeadsAgree() throws IOException {
    assertThat(result("study", "icc", "alpha2", "power", "global")).isBetween(0.8, 1 - 1e-9);
    assertThat(result("study", "icc", "alpha2", "pli", "global")).isBetween(0.8, 1 - 1e-9);
    assertThat(ResultRows.of(folder.resolve("study/agreement.tsv"), "measure", "pli"))
        .hasSize(BANDS.size() * 2 * (1 + REGIONS));
    assertThat(study.log())
        .contains("the subjects that only " + folder.resolve("template") + " has, 'no-mri'");
    assertThat(Files.readString(folder.resolve("study/report.html")))
        .contains(
            "no-mri",
            "Virtual electrodes",
            "ICC of pli in each region, over epochs",
            "a point per subject",
            "Nothing is drawn on the cortex");
  }

  @Test
  void electrodesAreAsFarApartAsTheRunsSay() throws IOException {
    double[] squares = new double[NAMES.size()];
    for (String axis : List.of("x", "y", "z")) {
      double[] a = written("native/positions/*.tsv", axis, "parcel", "region-6");
      double[] b = written("template/positions/*.tsv", axis, "parcel", "region-6");
      Arrays.setAll(squares, i -> squares[i] + Math.pow(a[i] - b[i], 2));
    }
    Path electrodes = folder.resolve("study/electrodes.tsv");

    assertThat(
            ResultRows.number(
                electrodes, "distance", "band", "alpha2", "extract", "peak", "region", "region-6"))
        .isPositive()
        .isCloseTo(Arrays.stream(squares).map(Math::sqrt).average().orElseThrow(), within(1e-9));
    assertThat(ResultRows.numbers(electrodes, "series_icc", "extract", "centroid"))
        .hasSize(BANDS.size() * REGIONS);
    assertThat(Arrays.stream(ResultRows.numbers(electrodes, "series_icc", "extract", "centroid")))
        .allMatch(icc -> icc > 0.5 && icc < 1);
  }

  @Test
  void aStoppedRunGoesOnAndAnotherMasterGivesTheSameTables() throws IOException {
    agreement("native", "template", "single", "--master", "local[1]").succeeds();
    assertThat(TestCohort.resultsIn(folder.resolve("single")))
        .isEqualTo(TestCohort.resultsIn(folder.resolve("study")));

    // As if it had stopped before its second task, whose entry has one subject, and is the smaller.
    Path entries = folder.resolve("single/work/entries");
    Files.delete(
        TestCohort.files(entries).stream()
            .map(entries::resolve)
            .min(Comparator.comparingLong(file -> file.toFile().length()))
            .orElseThrow());
    Files.delete(folder.resolve("single/summary.json"));
    Files.delete(folder.resolve("single/agreement.tsv"));
    assertThat(
            agreement("native", "template", "resumed", "--work", entries.getParent())
                .succeeds()
                .log())
        .contains("4 reused, 1 to compute");
    assertThat(TestCohort.resultsIn(folder.resolve("resumed")))
        .isEqualTo(TestCohort.resultsIn(folder.resolve("study")));
  }

  @Test
  void keepingEpochsChangesNoMatrixAndWithoutThemRegionsGoOverSubjects() throws IOException {
    List<String> measures =
        List.of("plv", "pli", "coh", "aec", "aec-symmetric", "blp-gcs", "pli-epochs");
    for (String keep : List.of("matrices", "epochs")) {
      connectivity(
          "native-heads/cohort.tsv",
          keep,
          "--extract",
          "peak",
          "--exclude",
          "*-8",
          "--band",
          "alpha2=10:12",
          "--keep",
          keep,
          "--measure",
          measures);
    }

    assertThat(agreement("matrices", "epochs", "kept").succeeds().log())
        .contains("Regional ICCs are over subjects instead");
    for (String measure : measures) {
      assertThat(ResultRows.of(folder.resolve("kept/agreement.tsv"), "measure", measure))
          .hasSize(1 + REGIONS)
          .allSatisfy(
              row -> {
                assertThat(row).containsEntry("over", "subjects");
                assertThat(Double.parseDouble(row.get("icc_absolute"))).isCloseTo(1, within(1e-12));
              });
    }
    assertThat(folder.resolve("kept/electrodes.tsv")).doesNotExist();
    assertThat(Files.readString(folder.resolve("kept/report.html")))
        .contains("<p>The runs have the same settings.</p>", "<p>Nothing is drawn");

    assertThat(
            agreement("native", "epochs", "drawn", "--subjects-dir", folder.resolve("moved"))
                .succeeds()
                .log())
        .contains("The band alpha2 is", "the measures that only", "Left out: the time series");
    assertThat(Files.readString(folder.resolve("drawn/report.html")))
        .contains("image/png", "<li>Left out: the time series", "<li>The band alpha2 is")
        .doesNotContain("Nothing is drawn");
  }

  @Test
  void tooFewSubjectsOtherAtlasesAndNoVarianceAreRefused() throws IOException {
    connectivity(clones("s0"), "whole");
    connectivity(clones("s0", "S1", "twin"), "clones", "--exclude", "*-8", "--extract", "peak");

    agreement("native", "whole", "refused").isRefused("different atlases", "7 parcels", "region-8");
    agreement("native", "clones", "refused")
        .isRefused("Too few subjects", "2 subjects in common", "twin");
    agreement("clones", "clones", "refused").isRefused("no variance between the subjects");
    assertThat(folder.resolve("refused/agreement.tsv")).doesNotExist();
  }

  private static void scale(Path npy, float factor) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(npy)).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 10 + bytes.getShort(8); at < bytes.limit(); at += Float.BYTES) {
      bytes.putFloat(at, factor * bytes.getFloat(at));
    }
    Files.write(npy, bytes.array());
  }

  private static void blankAParcel(Location edges) {
    List<String> keys = List.of("subject", "band", "extract", "measure", "parcel_a", "parcel_b");
    List<List<String>> rows = new ArrayList<>();
    List<String> columns = Stream.concat(keys.stream(), Stream.of("value")).toList();
    ParquetTable.forEachRow(
        edges, columns, row -> rows.add(columns.stream().map(row::text).toList()));
    Table.Builder<List<String>> table = Table.of(rows);
    keys.forEach(key -> table.text(key, row -> row.get(keys.indexOf(key))));
    table.real(
        "value",
        row -> row.contains("region-7") ? Double.NaN : Double.parseDouble(row.get(keys.size())));
    edges.write(table.build()::writeParquet);
  }

  @Test
  void changedFilesAreComparedOrRefused() throws IOException {
    agreement("native", "nowhere", "refused").isRefused("nowhere is no folder");
    agreement("native", "native-heads", "refused").isRefused("holds the results of 'forward'");
    agreement("native", "template", "template").isRefused("holds one of the runs");

    Path original = folder.resolve("native");
    for (Path file : TestCohort.files(original)) {
      if (!file.toString().endsWith(".tsv")) {
        Path copy = folder.resolve("damaged").resolve(file);
        Files.createDirectories(copy.getParent());
        Files.copy(original.resolve(file), copy);
      }
    }
    blankAParcel(Location.of(folder + "/damaged/parquet/subject_edges/part-2.parquet"));
    Path summary = folder.resolve("damaged/summary.json");
    Files.writeString(
        summary, Files.readString(summary).replace("\"depth\" : null", "\"depth\" : 0.8"));
    Path series = folder.resolve("damaged/time-series/s4_beta_peak.npy");
    for (String name : NAMES) {
      scale(series.resolveSibling(name + "_beta_peak.npy"), -2);
    }
    assertThat(agreement("native", "damaged", "uneven").succeeds().log())
        .contains("For 's2' a parcel has values in only one run");
    assertThat(study.log()).doesNotContain("in only one run");
    assertThat(Files.readString(folder.resolve("uneven/report.html")))
        .contains(">depth<", ">not set<")
        .doesNotContain(">null<");
    // Polarity does not count, and twice the size gives 2 · 2 / (1 + 4).
    Path electrodes = folder.resolve("uneven/electrodes.tsv");
    assertThat(
            ResultRows.number(
                electrodes, "series_icc", "band", "beta", "extract", "peak", "region", "region-1"))
        .isCloseTo(0.8, within(1e-9));
    assertThat(
            ResultRows.number(
                electrodes, "series_r", "band", "beta", "extract", "peak", "region", "region-1"))
        .isCloseTo(1, within(1e-9));

    Path part = folder.resolve("damaged/parquet/positions/part-0.parquet");
    byte[] own = Files.readAllBytes(part);
    Files.write(part, Files.readAllBytes(part.resolveSibling("part-1.parquet")));
    agreement("native", "damaged", "refused").isRefused("part-0.parquet", "another subject");
    Files.write(part, own);

    Files.write(series, Arrays.copyOf(Files.readAllBytes(series), 1000));
    agreement("native", "damaged", "refused").isRefused("s4_beta_peak.npy is cut short");
    Files.delete(series);
    agreement("native", "damaged", "refused").isRefused("s4_beta_peak.npy does not exist");
  }
}
