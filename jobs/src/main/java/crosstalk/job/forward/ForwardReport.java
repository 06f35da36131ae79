package crosstalk.job.forward;

import crosstalk.fault.Words;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.SeatedHead;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Part;
import crosstalk.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The report: a table of all subjects, then each head among its sensors, the doubtful ones first.
 */
record ForwardReport(ForwardSettings settings, List<SolvedHead> heads) {
  /** Subjects that get pictures, which take about 0.4 MB each. */
  private static final int PICTURED = 100;

  String lead() {
    return Words.format(
        "%s, with the model %s and sources on %s, at least %s mm inside the skull.",
        Words.count(heads.size(), "subject"),
        settings.model().label(),
        settings.isVolume() ? settings.sources() : "the cortex at " + settings.sources(),
        Words.number(1e3 * settings.mindist()));
  }

  List<Report.Section> sections() {
    List<SolvedHead> pictured =
        heads.stream()
            .sorted(Comparator.comparingInt(head -> -head.summary().notes().size()))
            .limit(PICTURED)
            .toList();
    return List.of(overview(), coregistration(pictured), sensitivity(pictured));
  }

  private Report.Section overview() {
    return new Report.Section(
        "Subjects",
        List.of(
            new Part.Listing(
                List.of(
                    "Subject",
                    "Anatomy",
                    "Head model",
                    "MEG",
                    "EEG",
                    "Sources",
                    "Outside",
                    "Too near",
                    "Lost",
                    "Residual",
                    "Worst",
                    "Gap"),
                heads.stream().map(ForwardReport::row).toList()),
            new Part.Terms(
                List.of(
                    Map.entry(
                        "Outside, too near",
                        "Sources left out for lying outside the brain's compartment, or within"
                            + " --mindist of its wall."),
                    Map.entry(
                        "Residual, worst",
                        "The median and the largest distance of the digitised points from the"
                            + " scalp, in millimetres."),
                    Map.entry(
                        "Gap",
                        "The distance from the head to its nearest MEG sensor, in"
                            + " millimetres.")))));
  }

  private static List<Cell> row(SolvedHead head) {
    HeadSummary summary = head.summary();
    return List.of(
        Cell.of(head.name()),
        Cell.of(anatomy(summary)),
        Cell.of(summary.conductor()),
        Cell.of(summary.meg(), 0),
        Cell.of(summary.eeg(), 0),
        Cell.of(summary.sources(), 0),
        Cell.of(summary.outside(), 0),
        Cell.of(summary.near(), 0),
        Cell.figure(Words.format("%.1f%%", 100 * summary.lostShare())),
        Cell.of(summary.residuals().median(), 1)
            .strongIf(summary.residuals().median() > 500 * SeatedHead.POOR),
        Cell.of(summary.residuals().most(), 1),
        Cell.of(summary.gaps().least(), 1).strongIf(summary.gaps().least() < 0));
  }

  private static String anatomy(HeadSummary summary) {
    return summary.anatomy()
        + (summary.fitted()
            ? Arrays.stream(summary.pose().scale())
                .distinct()
                .mapToObj(factor -> Words.format("%.3f", factor))
                .collect(Collectors.joining(", ", " × ", ""))
            : "");
  }

  private Report.Section coregistration(List<SolvedHead> pictured) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    "Each head is seen through, with its brain compartment and sources. In a good"
                        + " coregistration the digitised points are green and hug the scalp, the"
                        + " fiducials sit at the ears and between the eyes, and the helmet"
                        + " surrounds the head."
                        + (pictured.size() < heads.size()
                            ? " Of "
                                + heads.size()
                                + " subjects, the "
                                + PICTURED
                                + " with most warnings are shown."
                            : "")),
                new Part.Listing(
                    List.of("Digitised points", "Sensors and sources"),
                    List.of(
                        List.of(
                            key("within 5 mm of the scalp", HeadFigures.GOOD),
                            key("MEG sensor (red if inside the scalp)", HeadFigures.COIL)),
                        List.of(
                            key("5 to 10 mm", HeadFigures.FAIR),
                            key("fiducial", HeadFigures.FIDUCIAL)),
                        List.of(
                            key("over 10 mm", HeadFigures.BAD),
                            key("lost source", HeadFigures.LOST))))));
    for (SolvedHead head : pictured) {
      parts.add(new Part.Heading(head.name()));
      head.summary().notes().forEach(note -> parts.add(new Part.Paragraph("Note: " + note)));
      parts.add(new Part.Figures(head.summary().views()));
    }
    return new Report.Section("Coregistration", parts);
  }

  private Report.Section sensitivity(List<SolvedHead> pictured) {
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Paragraph(
                    "How strongly each type of sensor sees each source, from the left"
                        + (settings.isVolume() ? ", with the grid cut near the midline" : "")
                        + ". It should fall smoothly with depth; a few bright spots on a dark brain"
                        + " mean sources too near the skull."),
                ColourScale.SEA.legend("0", "1", "norm of the gain, over its 99th percentile")));
    for (SolvedHead head : pictured) {
      parts.add(new Part.Heading(head.name()));
      parts.add(new Part.Figures(head.summary().sensitivity()));
    }
    return new Report.Section("Sensitivity", parts);
  }

  private static Cell key(String text, int colour) {
    return Cell.of(text).withSwatch(colour);
  }
}
