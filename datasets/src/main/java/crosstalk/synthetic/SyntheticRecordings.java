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
import crosstalk.sensors.Covariance;
import crosstalk.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToIntFunction;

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
    cohort.members().parallelStream().forEach(member -> record(cohort, member, pairs, seed));
    Location recorded = table.parent().resolve("connectivity.tsv");
    Table listing =
        Table.of(cohort.members())
            .text("subject", Cohort.Member::name)
            .text("forward", member -> member.cell("forward").orElseThrow())
            .text("covariance", member -> member.cell("covariance").orElseThrow())
            .text("recording", SyntheticRecordings::path)
            .build();
    recorded.writeAtomically(listing::writeTsv);
    return recorded;
  }

  private static void record(
      Cohort cohort, Cohort.Member member, List<List<String>> pairs, long seed) {
    Forward forward = PreparedHead.readForward(cohort.file(member, "forward"));
    Function<String, int[]> sources = sources(cohort, member, forward);
    ToIntFunction<String> central = label -> PlantedNetwork.central(forward, sources.apply(label));
    PlantedNetwork network =
        new PlantedNetwork(
            pairs.stream().map(pair -> pair.stream().mapToInt(central).toArray()).toList());
    Covariance noise = cohort.file(member, "covariance").read(CovarianceFile::read);
    long ownSeed = new SplittableRandom(seed * 1_000_003 + member.line()).nextLong();
    Recording recording = network.record(forward, noise, RATE, SAMPLES, ownSeed);
    Location file = cohort.table().parent().resolve(path(member));
    file.writeAtomically(out -> RecordingFile.write(out, recording));
  }

  private static String path(Cohort.Member member) {
    return member.cell("forward").orElseThrow().replace("-fwd.fif", "_raw.fif");
  }

  /** A generated subject's sources in each parcel of the atlas, by its label. */
  static Function<String, int[]> sources(Cohort cohort, Cohort.Member member, Forward forward) {
    SubjectsFolder subjects = new SubjectsFolder(cohort.table().parent().resolve("subjects"));
    TemplateFiles template = subjects.template(Optional.empty());
    SurfaceParcels atlas =
        new SurfaceParcels(template.atlas("aparc").atlas().parcels(), template.template().grid());
    List<String> labels = atlas.parcels().stream().map(Parcel::label).toList();
    Location file = cohort.file(member, "forward");
    RecordedFiles files =
        new RecordedFiles(
            file, List.of(), List.of(), List.of(), subjects, member.anatomy(), Cleaning.NONE);
    List<int[]> members = atlas.members(files, forward.layout());
    return label -> members.get(labels.indexOf(label));
  }
}
