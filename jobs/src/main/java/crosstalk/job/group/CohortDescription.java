package crosstalk.job.group;

import static crosstalk.job.group.Phrases.capital;
import static crosstalk.job.group.Phrases.rounded;

import crosstalk.fault.Words;
import crosstalk.group.Design.Person;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.Roster;
import crosstalk.job.finished.RegionPainter;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Element;
import crosstalk.quantity.Unit;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.Palette;
import crosstalk.report.Part;
import crosstalk.report.Report.Section;
import crosstalk.report.Ring;
import crosstalk.results.Json;
import crosstalk.run.Run;
import crosstalk.statistics.MeanInterval;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a cohort is like, where nothing is asked of it: means over people, with their intervals. */
final class CohortDescription {
  private static final int MAPS = 6;
  private static final int RINGS = 12;
  private static final int CHORDS = 40;

  private final Run run;
  private final GroupJob.Plan plan;
  private final List<Person> people;
  private final Places places;
  private final ParcelNotes notes;
  private final List<Mean> means;
  private final boolean severalExtractions;

  /** Power is averaged as its logarithm, and given as itself. */
  private record Mean(Family family, List<MeanInterval> ofPlaces) {
    double at(int place) {
      return ofPlaces.get(place).mean();
    }

    int[] strongestFirst() {
      return IntStream.range(0, ofPlaces.size())
          .filter(place -> Double.isFinite(at(place)))
          .boxed()
          .sorted(Comparator.comparingDouble(this::at).reversed())
          .mapToInt(Integer::intValue)
          .toArray();
    }
  }

  private record Row(Mean mean, int place) {}

  CohortDescription(Run run, GroupJob.Plan plan) {
    this.run = run;
    this.plan = plan;
    List<Roster.Row> rows =
        plan.roster().rows().stream().sorted(Comparator.comparing(Roster.Row::subject)).toList();
    people =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> plan.roster().person(rows.get(i)), TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                own ->
                    Person.of(
                        own.getKey(),
                        own.getValue().stream().mapToInt(Integer::intValue).toArray(),
                        Double.NaN))
            .toList();
    Measurements measured =
        plan.results()
            .measure(
                run.engine(), run.out().scratch(), rows.stream().map(Roster.Row::subject).toList());
    List<Family> families = measured.families();
    places = new Places(measured.parcels(), plan.cortex());
    notes = new ParcelNotes(places, measured);
    severalExtractions = Phrases.severalExtractions(families);
    List<Person> everyone = people;
    means = families.stream().map(family -> mean(family, everyone)).toList();
  }

  Run.Finished finish() {
    List<Mean> power = drawable(family -> family.type().unit().equals(Unit.SHARE));
    List<Mean> networks = drawable(family -> family.isPer(Element.EDGE));
    String lead =
        Words.format(
            "%s of %s %s described; nothing was compared.",
            Words.count(plan.roster().rows().size(), "recording"),
            Phrases.people(people.size()),
            plan.roster().rows().size() == 1 ? "is" : "are");
    List<String> statements = new ArrayList<>();
    statements.add(power.stream().map(this::share).collect(Collectors.joining(" ")));
    statements.add(
        "To test a difference or a score, add --compare COLUMN A B or --correlate COLUMN. The"
            + " columns are "
            + String.join(", ", plan.roster().columns())
            + ".");
    writeTable();
    run.methods(
        "Power, as its logarithm, and networks were averaged over each person's recordings and"
            + " then over "
            + Phrases.people(people.size())
            + ".",
        List.of());
    run.section("findings").put("lead", lead).set("statements", Json.texts(statements));
    run.terminal().result("\n" + lead);
    statements.forEach(statement -> run.terminal().result("\n" + statement));
    Section findings = new Section("Findings");
    statements.forEach(findings::paragraph);
    return run.publish("The cohort", lead, List.of(findings, power(power), networks(networks)));
  }

  private static Mean mean(Family family, List<Person> people) {
    Matrix values = family.values();
    return new Mean(
        family,
        IntStream.range(0, family.columns())
            .mapToObj(place -> over(people, i -> values.get(i, place)))
            .map(
                log ->
                    family.isLogarithmic()
                        ? new MeanInterval(
                            Math.exp(log.mean()), Math.exp(log.low()), Math.exp(log.high()))
                        : log)
            .toList());
  }

  private static MeanInterval over(List<Person> people, IntToDoubleFunction ofRecording) {
    return MeanInterval.of(people.stream().mapToDouble(one -> one.outcome(ofRecording)).toArray());
  }

  private List<Mean> drawable(Predicate<Family> wanted) {
    return means.stream()
        .filter(mean -> wanted.test(mean.family) && mean.strongestFirst().length > 0)
        .toList();
  }

  private String share(Mean mean) {
    Places.Region most =
        places.regions().stream()
            .max(Comparator.comparingDouble(region -> region.mean(mean::at)))
            .orElseThrow();
    return Words.format(
        "%s is %s%% in the average parcel, and highest in %s (%s%%).",
        title(mean),
        rounded(
            100
                * Arrays.stream(mean.strongestFirst())
                    .mapToDouble(mean::at)
                    .average()
                    .orElseThrow()),
        most.name(),
        rounded(100 * most.mean(mean::at)));
  }

  private void writeTable() {
    List<Row> rows =
        means.stream()
            .flatMap(
                mean ->
                    IntStream.range(0, mean.ofPlaces.size())
                        .mapToObj(place -> new Row(mean, place)))
            .toList();
    run.writeTable(
        "means",
        GroupTables.signals(
                Table.of(rows).text("quantity", row -> row.mean.family.quantity()),
                row -> row.mean.family)
            .text("parcel_a", row -> places.first(row.mean.family, row.place))
            .text("parcel_b", row -> places.second(row.mean.family, row.place))
            .real("mean", row -> row.mean.at(row.place))
            .real("low", row -> row.mean.ofPlaces.get(row.place).low())
            .real("high", row -> row.mean.ofPlaces.get(row.place).high()));
  }

  private Section power(List<Mean> bands) {
    Section section =
        new Section("Power")
            .paragraph(
                "Each band's share of a parcel's power, as the geometric mean over people."
                    + " means.tsv has every mean with its 95% interval.");
    for (Mean mean : bands.subList(0, plan.cortex().isEmpty() ? 0 : Math.min(MAPS, bands.size()))) {
      int[] order = mean.strongestFirst();
      double high = mean.at(order[0]);
      double low = mean.at(order[order.length - 1]);
      section
          .heading(title(mean))
          .add(
              notes.surroundings(
                  mean.family,
                  List.of(
                      plan.cortex()
                          .orElseThrow()
                          .paint(
                              parcel ->
                                  ColourScale.SEA.colour((mean.at(parcel) - low) / (high - low))))))
          .add(
              ColourScale.SEA.legend(
                  rounded(100 * low) + "%", rounded(100 * high) + "%", "of all power"));
    }
    return section;
  }

  private Section networks(List<Mean> networks) {
    Section section =
        new Section("Networks")
            .add(
                Columns.of(networks)
                    .text("Network", this::title)
                    .figure(
                        "Mean of all edges, with its 95% interval",
                        mean -> overall(mean.family).described(3))
                    .text(
                        "Strongest edge",
                        mean -> places.name(mean.family, mean.strongestFirst()[0]))
                    .number("Its value", 3, mean -> mean.at(mean.strongestFirst()[0]))
                    .listing());
    for (Mean mean : networks.subList(0, Math.min(RINGS, networks.size()))) {
      section.add(
          new Section(title(mean))
              .chosenBy("Band", mean.family.band())
              .chosenBy("Extraction", mean.family.extract())
              .chosenBy("Measure", mean.family.measure())
              .add(notes.surroundings(mean.family, List.of(new Part.Figures(List.of(ring(mean))))))
              .variant());
    }
    return section;
  }

  private MeanInterval overall(Family network) {
    double[] each = network.meanOver(IntStream.range(0, network.columns()).toArray());
    return over(people, i -> each[i]);
  }

  private Figure ring(Mean mean) {
    Ring ring =
        Ring.labelled(
            places.parcels(),
            plan.cortex()
                .map(RegionPainter::seats)
                .orElseGet(() -> Ring.seats(places.parcels().size())));
    double[] marked = plan.results().networks().orElseThrow().ofGroup("leakage", mean.family);
    int[] order = mean.strongestFirst();
    int count = Math.min(CHORDS, order.length);
    for (int rank = count - 1; rank >= 0; rank--) {
      int edge = order[rank];
      ring.chord(
          places.edges().first(edge),
          places.edges().second(edge),
          marked[edge] > 0 ? Palette.ORANGE : Palette.BLUE,
          1 - rank / (double) count,
          marked[edge] > 0);
    }
    return ring.figure(
        Words.format(
            "%s: the %d strongest edges. Leakage could explain any that are dashed.",
            title(mean), count));
  }

  private String title(Mean mean) {
    return capital(Phrases.name(mean.family, severalExtractions));
  }
}
