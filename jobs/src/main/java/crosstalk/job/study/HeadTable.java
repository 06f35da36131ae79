package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.inverse.ChannelChoice;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.EpochCounts;
import crosstalk.run.recorded.Estimation;
import crosstalk.sensors.Covariance;
import crosstalk.table.Table;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes the table on which a study's resolution is measured: a row for each distinct head and
 * noise, from its recording of highest rank, with the covariance as a file.
 */
public final class HeadTable {
  /** Its path in the study's folder, and its name as a writer there. */
  static final String PATH = "find/heads.tsv";

  static final String WRITER = "heads";

  private HeadTable() {}

  /** A recording that stands for all those with its head, and where its noise is written. */
  public record Head(String name, RecordedFiles files, Location covariance) {}

  static Cohort write(Run run, ConnectivityJob.Plan plan) {
    run.out().place(WRITER, ready -> write(run, plan, ready.resolve(PATH)));
    return Cohort.read(StudyFolder.absolute(run.out().folder().resolve(PATH)), List.of());
  }

  private static void write(Run run, ConnectivityJob.Plan plan, Location table) {
    Location folder = table.parent();
    Cohort cohort = plan.cohort();
    FileNames names = new FileNames();
    Map<List<Optional<String>>, Head> distinct = new LinkedHashMap<>();
    plan.counts().run(run, cohort).stream()
        .sorted(
            Comparator.<SubjectStage.Stored<EpochCounts.Count>>comparingInt(
                    one -> -one.summary().rank())
                .thenComparing(SubjectStage.Stored::name))
        .map(SubjectStage.Stored::member)
        .forEach(
            member ->
                distinct.computeIfAbsent(
                    Stream.of("forward", "covariance", "anatomy").map(member::cell).toList(),
                    first ->
                        new Head(
                            member.name(),
                            RecordedFiles.of(
                                cohort, member, plan.subjects(), plan.estimation().bads()),
                            folder.resolve("noise/" + names.claim(member.name()) + "-cov.fif"))));
    List<Head> heads = List.copyOf(distinct.values());
    Estimation estimation = plan.estimation();
    run.engine().survey("Writing the heads' noise", heads, head -> writeNoise(head, estimation));
    table.writeAtomically(
        Table.of(heads)
                .text("subject", Head::name)
                .text("forward", head -> head.files.forward().absolute())
                .text("covariance", head -> "noise/" + head.covariance.fileName())
                .text("anatomy", head -> head.files.anatomy())
                .text(SubjectsFolder.COLUMN, head -> plan.subjects().folder().absolute())
                .build()
            ::writeTsv);
  }

  private static String writeNoise(Head head, Estimation estimation) {
    ChannelChoice choice =
        estimation.screen(head.files, List.of(), screened -> screened.channels().choice());
    // One person's eyes must not shape everybody's parcels.
    Covariance noise = choice.withoutRestored().noise();
    // The channels that it lacks are bad ones, and no news to whoever reads it.
    head.covariance.writeAtomically(
        out ->
            CovarianceFile.write(
                out,
                new Covariance(
                    noise.channels(),
                    noise.values(),
                    Stream.concat(choice.bad().stream(), choice.unmatched().stream()).toList(),
                    noise.projections(),
                    noise.degreesOfFreedom())));
    return head.name;
  }
}
