package crosstalk.job.activity;

import crosstalk.filesystem.Location;
import crosstalk.report.Prose;
import crosstalk.rhythms.Peak;
import crosstalk.rhythms.PowerSpectra;
import crosstalk.rhythms.RhythmQuantities;
import crosstalk.rhythms.SpectrumFit;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.run.recorded.Choices;
import crosstalk.table.Table;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and the summary of {@code activity}. */
record ActivityFiles(Run run, CohortRhythms cohort) {
  /** Something of one parcel or sensor in one recording. */
  private record Row<T>(String subject, String place, T item) {}

  /** A subject whose spectra a task writes, with its number in the Parquet tables. */
  private record Part(String subject, String key, int number) {}

  private record Bin(double hertz, double power) {}

  void write(String lead) {
    writeFits("", "parcel", one -> rows(one.name(), cohort.labels(), one.fits().parcels()));
    writeFits(
        "sensor_",
        "sensor",
        one -> rows(one.name(), one.outline().sensors(), one.fits().sensors()));
    writeSpectra();
    describeSubjects();
    describeSettings();
    run.section("findings").put("lead", lead);
    run.terminal().result("\n" + lead);
    List<String> methods = Prose.of("job/activity/methods", cohort).paragraphs();
    List<String> references = new ArrayList<>(methods.subList(1, methods.size()));
    references.addAll(
        Choices.references(
            Stream.of(
                cohort.plan().estimation().inverse().method(), cohort.plan().atlas().name())));
    run.methods(methods.get(0), references);
  }

  private void writeFits(
      String prefix, String place, Function<CohortRhythms.Member, Stream<Row<SpectrumFit>>> own) {
    List<Row<SpectrumFit>> fits = byName().stream().flatMap(own).toList();
    Table.Builder<Row<SpectrumFit>> table = begin(fits, place);
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      table.real(reading.type().name(), row -> reading.value().applyAsDouble(row.item));
    }
    run.writeTable(
        prefix + RhythmQuantities.TABLE, table.real("fit_error", row -> row.item.error()));
    List<Row<Peak>> peaks = new ArrayList<>();
    fits.forEach(
        row ->
            row.item.peaks().forEach(peak -> peaks.add(new Row<>(row.subject, row.place, peak))));
    run.writeTable(
        prefix + "peaks",
        begin(peaks, place)
            .real("frequency", row -> row.item.frequency())
            .real("height", row -> row.item.height())
            .real("width", row -> row.item.width()));
  }

  private void writeSpectra() {
    List<Part> parts = new ArrayList<>();
    byName().forEach(one -> parts.add(new Part(one.name(), one.stored().key(), parts.size())));
    WorkStore store = run.store();
    Location folder = run.out().staging().resolve("parquet");
    List<String> labels = cohort.labels();
    run.engine()
        .mapFiles(
            "Writing subjects' spectra",
            parts,
            part -> {
              SubjectSpectra own = store.get(part.key, SubjectSpectra.class);
              String file = "/part-" + part.number + ".parquet";
              Table parcels = spectra(part.subject, "parcel", labels, own.parcels());
              Table sensors =
                  spectra(part.subject, "sensor", own.outline().sensors(), own.sensors());
              folder.resolve("spectra" + file).writeOnce(parcels::writeParquet);
              folder.resolve("sensor_spectra" + file).writeOnce(sensors::writeParquet);
              return true;
            });
  }

  private static Table spectra(
      String subject, String place, List<String> names, PowerSpectra spectra) {
    List<Row<Bin>> rows = new ArrayList<>();
    for (int j = 0; j < spectra.power().columns(); j++) {
      for (int i = 0; i < spectra.hertz().length; i++) {
        Bin bin = new Bin(spectra.hertz()[i], spectra.power().get(i, j));
        rows.add(new Row<>(subject, names.get(j), bin));
      }
    }
    return begin(rows, place)
        .real("frequency", row -> row.item.hertz)
        .real("power", row -> row.item.power)
        .build();
  }

  private void describeSubjects() {
    Table.Builder<CohortRhythms.Member> table =
        Table.of(cohort.members())
            .text("subject", CohortRhythms.Member::name)
            .whole("channels", row -> row.outline().sensors().size())
            .whole("rank", row -> row.outline().rank())
            .real("seconds_used", row -> row.outline().seconds())
            .whole("poor_fits", row -> row.count(SpectrumFit::isPoor));
    run.writeTable(
        "subjects", cohort.plan().cohort().passThrough(table, row -> row.stored().member()));
    for (int i = 0; i < cohort.members().size(); i++) {
      run.section("subjects", cohort.members().get(i).name())
          .putCells(table.row(i), "channels", "rank", "seconds_used", "poor_fits");
    }
  }

  private void describeSettings() {
    ActivityJob.Plan plan = cohort.plan();
    SummarySection settings =
        run.section("settings")
            .put("cohort", plan.cohort().table())
            .put("subjects_dir", plan.subjects().folder())
            .put("fit_range", List.of(cohort.range().low(), cohort.range().high()));
    plan.atlas().summarise(settings);
    plan.estimation().summarise(settings);
    for (RhythmQuantities.Reading reading : RhythmQuantities.READINGS) {
      run.section("medians").put(reading.type().name(), cohort.percentile(reading.value(), 50));
    }
  }

  /** In the order of the names, so that the cohort table's order changes no file. */
  private List<CohortRhythms.Member> byName() {
    return cohort.members().stream()
        .sorted(Comparator.comparing(CohortRhythms.Member::name))
        .toList();
  }

  private static <T> Stream<Row<T>> rows(String subject, List<String> places, List<T> items) {
    return IntStream.range(0, items.size())
        .mapToObj(j -> new Row<>(subject, places.get(j), items.get(j)));
  }

  /** All epochs are pooled, so they have no event. */
  private static <T> Table.Builder<Row<T>> begin(List<Row<T>> rows, String place) {
    return Table.of(rows)
        .text("subject", Row::subject)
        .text("event", row -> "")
        .text(place, Row::place);
  }
}
