package crosstalk.job.group;

import crosstalk.group.Copies;
import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.OutlyingRecordings;
import crosstalk.group.OutlyingRecordings.Compared;
import crosstalk.group.OutlyingRecordings.Member;
import crosstalk.group.OutlyingRecordings.Status;
import crosstalk.group.Question;
import crosstalk.group.StudyDesign;
import crosstalk.quantity.Element;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;

/** A study's design and measurements, without the recordings that are copies or outliers. */
record ScreenedStudy(
    StudyDesign design, Measurements measured, Copies copies, OutlyingRecordings outliers) {
  /** So many recordings get a clause each. */
  static final int NAMED = 5;

  /** Says what it leaves out before the design is made again, which may then be refused. */
  static ScreenedStudy of(Run run, GroupJob.Plan plan, StudyDesign asked) {
    Design first = asked.first();
    Measurements all =
        plan.results().measure(run.engine(), run.out().scratch(), first.recordings());
    List<Member> members = Member.of(first);
    List<Family> telling = all.families().stream().filter(ScreenedStudy::tellsApart).toList();
    Copies copies = Copies.of(members, telling);
    copies.refuseAcrossLevels(plan.roster().source());
    boolean between =
        asked.tests().stream().anyMatch(test -> test.groups() > 1 || !test.isPaired());
    OutlyingRecordings outliers =
        OutlyingRecordings.of(
            members, all.absolutePower(), between, !plan.settings().keepsOutliers());
    ScreenedStudy screened = new ScreenedStudy(asked, all, copies, outliers);
    screened.report(run);
    List<String> out = new ArrayList<>(screened.leftOut());
    copies.repeats().forEach(copy -> out.add(copy.subject()));
    if (out.isEmpty()) {
      return screened;
    }
    Question question = plan.question().orElseThrow();
    StudyDesign design = StudyDesign.of(plan.roster().without(out), question);
    List<String> rest = design.first().recordings();
    return new ScreenedStudy(
        design,
        plan.results().measure(run.engine(), run.out().scratch().resolve("screened"), rest),
        copies,
        outliers);
  }

  List<String> leftOut() {
    return subjects(outliers.with(Status.LEFT_OUT));
  }

  static List<String> subjects(List<Compared> recordings) {
    return recordings.stream().map(one -> one.member().subject()).toList();
  }

  /** As in "12 times" or "1/12 of". */
  static String times(double ratio) {
    String size = Phrases.rounded(Math.max(ratio, 1 / ratio));
    return ratio > 1 ? size + " times" : "1/" + size + " of";
  }

  private static boolean tellsApart(Family family) {
    return family.isPer(Element.PARCEL) || family.isPer(Element.PAIR);
  }

  private void report(Run run) {
    Prose.of("job/group/outliers", this).paragraphs().forEach(run::note);
    run.section("outliers")
        .put("left_out", leftOut())
        .put("kept", subjects(outliers.with(Status.KEPT)))
        .put("copies", copies.repeats().stream().map(Member::subject).toList());
    Table table =
        Table.of(outliers.recordings())
            .text("subject", one -> one.member().subject())
            .text("person", one -> one.member().person())
            .real("to_cohort", Compared::toCohort)
            .real("to_partner", Compared::toPartner)
            .text("outlier", one -> one.status().toString())
            .build();
    run.out().writeTable("outliers", table);
  }
}
