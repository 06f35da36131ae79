package crosstalk.job.group;

import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report.Section;
import crosstalk.statistics.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The layer above each test's report: one answer to the whole question. */
record QuestionReport(List<GroupReport> tests) {
  /** A report's lead and sections. */
  record Page(String lead, List<Section> sections) {}

  Page overview() {
    return merged("job/group/report");
  }

  List<Section> details() {
    return merged("job/group/details").sections;
  }

  private Page merged(String template) {
    List<Prose> all = tests.stream().map(test -> Prose.of(template, test)).toList();
    if (all.size() == 1) {
      return new Page(all.get(0).text(), all.get(0).sections());
    }
    List<Section> own = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      String title = tests.get(i).design().contrast().formula();
      for (Section section : all.get(i).sections()) {
        own.add(
            new Section(section.title(), List.of(new Part.Heading(title))).addAll(section.parts()));
      }
    }
    List<Section> sections = new ArrayList<>();
    for (List<Section> alike : Partition.by(own, Section::title)) {
      sections.add(
          new Section(
              alike.get(0).title(), alike.stream().flatMap(one -> one.parts().stream()).toList()));
    }
    return new Page(all.stream().map(Prose::text).collect(Collectors.joining(" ")), sections);
  }
}
