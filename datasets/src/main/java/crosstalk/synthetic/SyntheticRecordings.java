package crosstalk.synthetic;

import crosstalk.cohort.Cleaning;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.SurfaceParcels;
import crosstalk.cohort.TemplateFiles;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.heads.PreparedHead;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.parcellation.Parcel;
import crosstalk.recording.Recording;
import crosstalk.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Adds recordings with a planted network to a generated cohort. */
public final class SyntheticRecordings {
  private static final double RATE = 100;
  private static final int SAMPLES = 6000;

  private SyntheticRecordings() {}

  /**
   * Writes a minute for each subject, and gives the table that lists the recordings too.
   *
   * @param pairs of the atlas's parcels, by label; one alone has a rhythm and no partner
   */
  public static Location write(Location table, List<List<String>> pairs, long seed) {
    Cohort cohort = Cohort.read(table, SubjectFiles.COLUMNS);
    Function<Cohort.Member, String> path =
        member -> member.cell("forward").orElseThrow().replace("-fwd.fif", "_raw.fif");
    cohort.members().parallelStream()
        .forEach(
            member -> {
              Forward forward = PreparedHead.readForward(cohort.file(member, "forward"));
              Function<String, int[]> sources = sources(cohort, member, forward);
              PlantedNetwork network =
                  new PlantedNetwork(
                      pairs.stream()
                          .map(
                              pair ->
                                  pair.stream()
                                      .mapToInt(
                                          label ->
                                              PlantedNetwork.central(forward, sources.apply(label)))
                                      .toArray())
                          .toList());
              Recording recording =
                  network.record(
                      forward,
                      cohort.file(member, "covariance").read(CovarianceFile::read),
                      RATE,
                      SAMPLES,
                      new SplittableRandom(seed * 1_000_003 + member.line()).nextLong());
              table
                  .parent()
                  .resolve(path.apply(member))
                  .writeAtomically(out -> RecordingFile.write(out, recording));
            });
    Location recorded = table.parent().resolve("connectivity.tsv");
    recorded.writeAtomically(
        Table.of(cohort.members())
                .text("subject", Cohort.Member::name)
                .text("forward", member -> member.cell("forward").orElseThrow())
                .text("covariance", member -> member.cell("covariance").orElseThrow())
                .text("recording", path)
                .build()
            ::writeTsv);
    return recorded;
  }

  /** A generated subject's sources in each parcel of the atlas, by its label. */
  static Function<String, int[]> sources(Cohort cohort, Cohort.Member member, Forward forward) {
    SubjectsFolder subjects = new SubjectsFolder(cohort.table().parent().resolve("subjects"));
    TemplateFiles template = subjects.template(Optional.empty());
    SurfaceParcels atlas =
        new SurfaceParcels(template.atlas("aparc").atlas().parcels(), template.template().grid());
    List<String> labels = atlas.parcels().stream().map(Parcel::label).toList();
    List<int[]> members =
        atlas.members(
            new RecordedFiles(
                cohort.file(member, "forward"),
                List.of(),
                List.of(),
                List.of(),
                subjects,
                member.anatomy(),
                Cleaning.NONE),
            forward.layout());
    return label -> members.get(labels.indexOf(label));
  }
}
