package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Hemisphere;
import crosstalk.anatomy.Template;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.Mesh;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.parcellation.Atlas;
import crosstalk.synthetic.SyntheticCohort;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateFilesTest {
  @TempDir Path temporary;

  private SubjectsFolder subjects(int grade) {
    return new SubjectsFolder(
        new SyntheticCohort(new SyntheticCohort.Size(0, grade, 0, 0, 0), 1)
            .write(Location.of(temporary.toString()))
            .parent()
            .resolve("subjects"));
  }

  @Test
  void withoutLeftRightSpheresTheWhiteSurfacesAreMirrored() {
    SubjectsFolder subjects = subjects(3);
    Template template = subjects.template(Optional.empty()).template();
    IntStream.range(0, 2 * 642)
        .forEach(
            vertex -> assertThat(template.opposite(vertex)).isEqualTo((vertex + 642) % (2 * 642)));
  }

  @Test
  void leftRightSpheresAreMatchedWithEachOther() {
    SubjectsFolder subjects = subjects(3);
    // As in fsaverage, they share a frame that is not that of sphere.reg.
    Mesh shared =
        Icosphere.of(3).map(p -> new Vector3D(p.getY(), p.getZ(), p.getX()).scalarMultiply(100));
    for (Hemisphere side : Hemisphere.values()) {
      subjects
          .surfaces("fsaverage5", "sphere.left_right")
          .get(side)
          .write(out -> SurfaceFile.write(out, shared));
    }
    TemplateFiles files = subjects.template(Optional.empty());

    assertThat(IntStream.range(0, 2 * 642))
        .allMatch(v -> files.template().opposite(v) == (v + 642) % (2 * 642));
  }

  @Test
  void aFinerTemplateIsReadOnItsFirstVerticesAndWrittenWhole() {
    TemplateFiles files = subjects(6).template(Optional.empty());
    Atlas atlas = files.atlas("aparc").atlas();
    assertThat(files.template().grid().half()).isEqualTo(10_242);
    assertThat(atlas.parcels()).hasSize(68);
    Annotation given = atlas.annotations().right();
    Annotation painted = Atlas.paint(atlas.parcels(), files.template()).annotations().right();
    assertThat(painted.labels()).hasSize(40_962);
    assertThat(IntStream.range(0, 10_242)).allMatch(v -> name(given, v).equals(name(painted, v)));
    assertThat(
            IntStream.range(0, 40_962).filter(v -> name(given, v).equals(name(painted, v))).count())
        .isGreaterThan(39_500);
  }

  @Test
  void anAnnotationOfAnotherMeshNamesBothFiles() {
    SubjectsFolder subjects = subjects(2);
    subjects
        .folder()
        .resolve("fsaverage5/label/rh.aparc.annot")
        .write(out -> AnnotationFile.write(out, new Annotation(List.of(), new int[] {-1, -1})));
    assertThatThrownBy(() -> subjects.template(Optional.empty()).atlas("aparc"))
        .hasMessageContainingAll("rh.aparc.annot has 2 vertices", "rh.sphere.reg has 162");
  }

  private static String name(Annotation annotation, int vertex) {
    return annotation.labels()[vertex] < 0
        ? ""
        : annotation.entries().get(annotation.labels()[vertex]).name();
  }
}
