package crosstalk.synthetic;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Hemisphere;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.FiducialsFile;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.TransformFile;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.CurvatureFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes a generated cohort as the files that a user of MNE-Python and FreeSurfer would have. The
 * template and its atlas take the usual names, so that every command works with its defaults.
 */
public final class SyntheticCohort {
  private static final String MARK = "SYNTHETIC.txt";
  private static final String ABOUT =
      """
      Crosstalk generated everything in this folder. The heads are synthetic, and subjects/fsaverage5
      and its aparc are stand-ins with the usual names, not FreeSurfer's template and atlas.
      """;

  /** Grades are subdivisions of the icosahedron: 5 gives 10,242 vertices, 4 gives 2,562. */
  public record Size(int subjects, int meshGrade, int sourceGrade, int megSites, int electrodes) {
    public static final Size DEMO = new Size(4, 5, 4, 102, 60);
  }

  private final Size size;
  private final long seed;
  private final FoldedCortex family;

  public SyntheticCohort(Size size, long seed) {
    this.size = size;
    this.seed = seed;
    family = FoldedCortex.random(new Random(seed));
  }

  /** A head depends on the seed and its index alone. */
  public SyntheticHead head(int index) {
    return SyntheticHead.make(
        size, family, new Random(new SplittableRandom(seed * 1_000_003 + index).nextLong()));
  }

  /**
   * Returns the cohort table; {@code recordings.tsv} beside it is one for the forward job. Refuses
   * a folder that holds anything but an earlier such cohort.
   */
  public Location write(Location folder) {
    claim(folder);
    writeTemplate(folder.resolve("subjects/fsaverage5"));
    List<String> names =
        IntStream.range(0, size.subjects).mapToObj(i -> Words.format("sub-%02d", i + 1)).toList();
    IntStream.range(0, size.subjects)
        .parallel()
        .forEach(i -> writeSubject(folder, names.get(i), head(i)));
    writeTable(folder.resolve("recordings.tsv"), names, "info", "trans", "covariance");
    Location table = folder.resolve("cohort.tsv");
    writeTable(table, names, "forward", "covariance");
    return table;
  }

  private static void writeTable(Location file, List<String> names, String... columns) {
    Table.Builder<String> table = Table.of(names).text("subject", name -> name);
    for (String column : columns) {
      table.text(column, name -> path(name, column));
    }
    file.writeAtomically(table.build()::writeTsv);
  }

  /** Keeps generated data from mixing with real data. */
  public static void requireGenerated(Location folder) {
    if (!folder.list().isEmpty() && !folder.resolve(MARK).exists()) {
      throw InputException.in(
          folder.name(), "holds files that Crosstalk did not generate", "Choose another --out.");
    }
  }

  /** Marks a folder as generated, unless it holds anything else. */
  public static void claim(Location folder) {
    requireGenerated(folder);
    folder.resolve(MARK).writeText(ABOUT);
  }

  private static String path(String subject, String column) {
    String kind = Map.of("forward", "fwd", "covariance", "cov").getOrDefault(column, column);
    return "meg/" + subject + "/" + subject + "-" + kind + ".fif";
  }

  private void writeSubject(Location folder, String name, SyntheticHead head) {
    Location anatomy = folder.resolve("subjects/" + name);
    writeSurfaces(anatomy, "white", head.white());
    writeSurfaces(anatomy, "sphere.reg", head.spheres());
    writeSurfaces(
        anatomy, "sphere", bothSides(SyntheticHead.inMillimetres(Icosphere.of(size.meshGrade))));
    Map<String, Location.Content> files =
        Map.of(
            "forward", out -> ForwardFile.write(out, head.forward()),
            "covariance", out -> CovarianceFile.write(out, head.noise()),
            "info", out -> InfoFile.write(out, head.measurement(), 1000),
            "trans", out -> TransformFile.write(out, head.forward().layout().mriToHead()));
    files.forEach((column, content) -> folder.resolve(path(name, column)).writeAtomically(content));
    anatomy
        .resolve("bem/" + name + "-1280-1280-1280-bem.fif")
        .writeAtomically(out -> BemFile.write(out, head.layers()));
  }

  private void writeTemplate(Location folder) {
    Mesh unit = Icosphere.of(size.meshGrade);
    Both<Mesh> spheres = bothSides(SyntheticHead.inMillimetres(unit));
    writeSurfaces(folder, "sphere", spheres);
    writeSurfaces(folder, "sphere.reg", spheres);
    writeSurfaces(folder, "white", bothSides(unit.map(family::white)));
    writeSurfaces(folder, "inflated", bothSides(unit.map(FoldedCortex::inflated)));
    List<Boundary> layers = SyntheticHead.layers(1);
    folder
        .resolve("bem/fsaverage5-1280-1280-1280-bem.fif")
        .writeAtomically(out -> BemFile.write(out, layers));
    folder
        .resolve("bem/fsaverage5-fiducials.fif")
        .writeAtomically(out -> FiducialsFile.write(out, SyntheticHead.fiducials(layers)));
    double[] curvature = unit.points().stream().mapToDouble(family::sulcalDepth).toArray();
    for (Hemisphere side : Hemisphere.values()) {
      folder
          .resolve("surf/" + side.tag() + ".curv")
          .writeAtomically(out -> CurvatureFile.write(out, curvature, unit.triangleCount()));
      folder
          .resolve("label/" + side.tag() + ".aparc.annot")
          .writeAtomically(out -> AnnotationFile.write(out, SyntheticAtlas.on(unit.points())));
    }
  }

  private static Both<Mesh> bothSides(Mesh left) {
    return Both.of(side -> SyntheticHead.onSide(left, side));
  }

  private static void writeSurfaces(Location subject, String kind, Both<Mesh> meshes) {
    for (Hemisphere side : Hemisphere.values()) {
      subject
          .resolve("surf/" + side.tag() + "." + kind)
          .writeAtomically(out -> SurfaceFile.write(out, meshes.get(side)));
    }
  }
}
