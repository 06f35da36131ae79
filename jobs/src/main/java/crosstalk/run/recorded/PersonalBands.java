package crosstalk.run.recorded;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.fault.InputException;
import crosstalk.group.Levels;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.report.Prose;
import crosstalk.report.Report;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.PeakBand;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.run.SubjectStep;
import crosstalk.signal.Band;
import crosstalk.statistics.Partition;
import crosstalk.statistics.Percentile;
import crosstalk.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The bands that follow each person's alpha peak, with those peaks. All of a person's recordings
 * share one, so that conditions are compared in one band.
 *
 * @param median of the people's peaks, which serves whoever has none
 */
public record PersonalBands(List<PeakBand> following, List<Row> rows, double median) {
  /**
   * One recording.
   *
   * @param file see {@link StepInOwnBands#name}
   * @param peak its person's, in hertz; NaN without one
   */
  record Row(String subject, String person, String file, double peak) {}

  /** Gives a step again in other bands. */
  @FunctionalInterface
  public interface Rebanding<E extends Record, S extends Record> extends Serializable {
    RecordingStep<E, S> in(List<Band> bands);
  }

  /** Finds the peaks, unless no band follows them. */
  public static PersonalBands measure(
      Run run,
      Cohort cohort,
      SubjectsFolder subjects,
      Estimation estimation,
      List<PeakBand> following) {
    if (following.isEmpty()) {
      return new PersonalBands(following, List.of(), Double.NaN);
    }
    run.terminal().say("Finding each person's alpha peak");
    SensorSpectrumStep step = SensorSpectrumStep.like(subjects, estimation);
    List<SubjectStage.Stored<SensorSpectrumStep.Entry>> all =
        SubjectStage.run(run, cohort, step).stream()
            .sorted(Comparator.comparing(SubjectStage.Stored::name))
            .toList();
    List<Row> rows = new ArrayList<>();
    DoubleStream.Builder peaks = DoubleStream.builder();
    for (List<SubjectStage.Stored<SensorSpectrumStep.Entry>> own :
        Partition.by(all, one -> Levels.key(one.member().person()))) {
      double peak =
          PeakBand.peakOf(
              own.stream().map(one -> one.summary().power()).toList(),
              own.stream().map(one -> one.summary().range()).reduce(FitRange.USUAL, FitRange::and));
      peaks.add(peak);
      for (SubjectStage.Stored<SensorSpectrumStep.Entry> one : own) {
        String file = StepInOwnBands.name(step.locate(cohort, one.member()));
        rows.add(new Row(one.name(), own.get(0).member().person(), file, peak));
      }
    }
    double median = Math.rint(10 * Percentile.median(peaks.build().toArray())) / 10;
    if (Double.isNaN(median)) {
      throw InputException.in(
          cohort.table().name(),
          "has nobody with a peak in " + PeakBand.ALPHA.described() + ", which --band is to follow",
          "Give the band's limits in hertz, as in --band alpha=8:13.");
    }
    return new PersonalBands(following, rows, median);
  }

  /** These bands at the median peak, as reports and the summary give them. */
  public List<Band> typical(List<Band> bands) {
    return PeakBand.moved(bands, following, median);
  }

  /** The step for each recording in its person's bands. */
  public <E extends Record, S extends Record> SubjectStep<RecordedFiles, E, S> each(
      RecordingStep<E, S> step, Rebanding<E, S> rebanding) {
    Map<String, Double> peaks = new HashMap<>();
    rows.forEach(row -> peaks.putIfAbsent(row.file, used(row)));
    return following.isEmpty()
        ? step
        : new StepInOwnBands<>(step, rebanding, following, peaks, median);
  }

  /**
   * Writes the limits that were used, and gives the report's section, if any band follows a peak.
   */
  public List<Report.Section> write(Run run) {
    if (following.isEmpty()) {
      return List.of();
    }
    List<Map.Entry<Row, PeakBand>> limits = new ArrayList<>();
    rows.forEach(row -> following.forEach(band -> limits.add(Map.entry(row, band))));
    run.writeTable(
        "bands",
        Table.of(limits)
            .text("subject", one -> one.getKey().subject)
            .text("person", one -> one.getKey().person)
            .text("band", one -> one.getValue().name())
            .real("peak_frequency", one -> one.getKey().peak)
            .real("low_hz", one -> one.getValue().low().at(used(one.getKey())))
            .real("high_hz", one -> one.getValue().high().at(used(one.getKey()))));
    following.forEach(band -> run.section("settings", "peak_band").put(band.name(), band.limits()));
    Prose prose = Prose.of("run/recorded/personalBands", this);
    prose.paragraphs().forEach(run::note);
    Report.Section section = prose.sections().get(0);
    run.preparation(((Part.Paragraph) section.parts().get(0)).text());
    return List.of(section);
  }

  /** A row for each person. */
  List<Row> people() {
    return Partition.by(rows, Row::person).stream().map(own -> own.get(0)).toList();
  }

  List<String> withoutPeak() {
    return people().stream().filter(row -> Double.isNaN(row.peak)).map(Row::person).toList();
  }

  List<Part> table() {
    return Columns.of(people())
        .text("Person", Row::person)
        .number("Peak (Hz)", 1, Row::peak)
        .abridged(Comparator.comparingDouble(Row::peak), "slowest", "bands.tsv");
  }

  private double used(Row row) {
    return Double.isNaN(row.peak) ? median : row.peak;
  }
}
