package crosstalk.job.study;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.io.fiff.CovarianceFile;
import crosstalk.job.connectivity.ConnectivityJob;
import crosstalk.results.FileNames;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.EpochCounts;
import crosstalk.sensors.Covariance;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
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
  public record Head(
      String name, Location forward, String anatomy, String key, Location covariance) {}

  static Cohort write(Run run, ConnectivityJob.Plan plan) {
    run.out().place(WRITER, ready -> write(run, plan, ready.resolve(PATH)));
    return Cohort.read(StudyFolder.absolute(run.out().folder().resolve(PATH)), List.of());
  }

  private static void write(Run run, ConnectivityJob.Plan plan, Location table) {
    Location folder = table.parent();
    Cohort cohort = plan.cohort();
    FileNames names = new FileNames();
    Map<List<Optional<String>>, Head> distinct = new LinkedHashMap<>();
    List<SubjectStage.Stored<EpochCounts.Count>> counts =
        new ArrayList<>(plan.counts().run(run, cohort));
    counts.sort(Comparator.comparing(SubjectStage.Stored::name));
    counts.sort(Comparator.comparingInt(one -> -one.summary().rank()));
    for (SubjectStage.Stored<EpochCounts.Count> one : counts) {
      Cohort.Member member = one.member();
      List<Optional<String>> files =
          Stream.of("forward", "covariance", "anatomy").map(member::cell).toList();
      if (!distinct.containsKey(files)) {
        Location noise = folder.resolve("noise/" + names.claim(one.name()) + "-cov.fif");
        Location forward = cohort.file(member, "forward");
        distinct.put(files, new Head(one.name(), forward, member.anatomy(), one.key(), noise));
      }
    }
    List<Head> heads = List.copyOf(distinct.values());
    WorkStore store = run.store();
    run.engine().mapFiles("Writing the heads' noise", heads, head -> writeNoise(head, store));
    table.writeAtomically(
        Table.of(heads)
                .text("subject", Head::name)
                .text("forward", head -> head.forward.absolute())
                .text("covariance", head -> "noise/" + head.covariance.fileName())
                .text("anatomy", Head::anatomy)
                .text(SubjectsFolder.COLUMN, head -> plan.subjects().folder().absolute())
                .build()
            ::writeTsv);
  }

  private static String writeNoise(Head head, WorkStore store) {
    Covariance noise = store.get(head.key, EpochCounts.Entry.class).noise();
    head.covariance.writeAtomically(out -> CovarianceFile.write(out, noise));
    return head.name;
  }
}
