package crosstalk.job.agreement;

import crosstalk.agreement.AgreementRow;
import crosstalk.agreement.ComparedView;
import crosstalk.agreement.PairedValues;
import crosstalk.agreement.SubjectAgreement;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.job.finished.FinishedRun;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Unit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What two runs have in common.
 *
 * @param subjects in the order of their names
 * @param tables the quantities that are compared, table by table
 * @param directedNotes on the measures that both have and that cannot be compared
 */
public record RunPair(
    List<FinishedRun> runs,
    List<String> subjects,
    List<ComparedView> views,
    List<String> measures,
    List<List<QuantityType>> tables,
    List<Unshared> unshared,
    List<String> directedNotes) {
  /** The subjects, bands, extractions or measures that only one run has. */
  record Unshared(String what, String run, List<String> quoted) {}

  /** Refuses runs that cannot be compared. */
  public static RunPair of(FinishedRun a, FinishedRun b) {
    List<FinishedRun> runs = List.of(a, b);
    List<Unshared> unshared = new ArrayList<>();
    requireOneAtlas(a, b);
    List<String> subjects = common(runs, run -> subjectsAsIn(a, run), "subjects", unshared);
    if (subjects.size() < AgreementRow.FEWEST) {
      throw tooFew(a, b, subjects.size());
    }
    List<String> bands = common(runs, FinishedRun::bands, "bands", unshared);
    if (bands.isEmpty()) {
      throw nothingShared(runs, "band", FinishedRun::bands, "--band");
    }

    List<List<String>> extractions =
        a.extractions().size() == 1 && b.extractions().size() == 1
            ? List.of(List.of(a.extractions().get(0), b.extractions().get(0)))
            : common(runs, FinishedRun::extractions, "extractions", unshared).stream()
                .map(name -> List.of(name, name))
                .toList();
    if (extractions.isEmpty()) {
      throw nothingShared(runs, "extraction", FinishedRun::extractions, "--extract");
    }
    List<String> measures =
        new ArrayList<>(common(runs, FinishedRun::measures, "measures", unshared));
    List<String> directedNotes = directedLeftOut(measures);
    measures.removeAll(Measures.directed(measures));
    List<ComparedView> views = new ArrayList<>();
    bands.forEach(band -> extractions.forEach(pair -> views.add(new ComparedView(band, pair))));
    return new RunPair(runs, subjects, views, measures, comparable(a, b), unshared, directedNotes);
  }

  /** The note on the directed measures among these, if any. Refuses runs that have no others. */
  private static List<String> directedLeftOut(List<String> measures) {
    List<String> directed = Measures.directed(measures);
    if (directed.isEmpty()) {
      return List.of();
    }
    String reason =
        "Agreement is judged on undirected networks, so not on "
            + String.join(", ", directed)
            + ".";
    if (directed.size() == measures.size()) {
      throw new InputException(
          reason, "Run connectivity with an undirected --measure too, such as mim.");
    }
    return List.of(reason);
  }

  private static InputException tooFew(FinishedRun a, FinishedRun b, int shared) {
    return new InputException(
        Words.format(
            "Too few subjects: %1$s and %2$s have %3$s in common, and an ICC needs at least %4$d.\n"
                + "%1$s has %5$s.\n"
                + "%2$s has %6$s.",
            a.folder().name(),
            b.folder().name(),
            Words.count(shared, "subject"),
            AgreementRow.FEWEST,
            Words.some(a.stems().keySet()),
            Words.some(b.stems().keySet())),
        "Subjects are matched by name. Run connectivity on the same ones, ten or more if you can.");
  }

  /** Values in an arbitrary unit cannot be compared between two pipelines. */
  private static List<List<QuantityType>> comparable(FinishedRun a, FinishedRun b) {
    List<QuantityType> inSecond = b.tables().stream().flatMap(List::stream).toList();
    Predicate<QuantityType> comparable =
        type -> inSecond.contains(type) && !type.unit().equals(Unit.ARBITRARY);
    return a.tables().stream()
        .map(types -> types.stream().filter(comparable).toList())
        .filter(types -> !types.isEmpty())
        .toList();
  }

  public List<String> labels() {
    return runs.get(0).labels();
  }

  String name(int side) {
    return runs.get(side).folder().name();
  }

  boolean keptEpochs() {
    return runs.stream().allMatch(FinishedRun::keptEpochs);
  }

  /** The subjects of one run that the other lacks. */
  List<String> subjectsOnlyIn(int side) {
    FinishedRun own = runs.get(side);
    FinishedRun other = runs.get(1 - side);
    return own.stems().keySet().stream()
        .filter(name -> !other.stems().containsKey(asIn(other, own, name)))
        .toList();
  }

  private static List<String> subjectsAsIn(FinishedRun other, FinishedRun own) {
    return own.stems().keySet().stream().map(name -> asIn(other, own, name)).toList();
  }

  /**
   * The name under which another run has one of a run's subjects, or else that subject's own name.
   */
  private static String asIn(FinishedRun other, FinishedRun own, String name) {
    return own.spelling(other.spelling(name)).equals(name) ? other.spelling(name) : name;
  }

  private static void requireOneAtlas(FinishedRun a, FinishedRun b) {
    Function<FinishedRun, String> atlas =
        run ->
            Words.format(
                "%s has %s of %s",
                run.folder().name(), Words.count(run.labels().size(), "parcel"), run.atlas());
    List<String> unshared =
        Stream.concat(a.labels().stream(), b.labels().stream())
            .filter(label -> !a.labels().contains(label) || !b.labels().contains(label))
            .toList();
    if (!unshared.isEmpty()) {
      throw new InputException(
          Words.format(
              "The runs have different atlases: %s, and %s. Only one has %s.",
              atlas.apply(a), atlas.apply(b), Words.some(unshared)),
          "Run connectivity again with the same --atlas and --exclude.");
    }
  }

  private static List<String> common(
      List<FinishedRun> runs,
      Function<FinishedRun, List<String>> names,
      String what,
      List<Unshared> unshared) {
    Set<String> both = new LinkedHashSet<>(names.apply(runs.get(0)));
    both.retainAll(Set.copyOf(names.apply(runs.get(1))));
    for (FinishedRun run : runs) {
      List<String> own =
          names.apply(run).stream().filter(name -> !both.contains(name)).map(Words::quote).toList();
      if (!own.isEmpty()) {
        unshared.add(new Unshared(what, run.folder().name(), own));
      }
    }
    return List.copyOf(both);
  }

  private static InputException nothingShared(
      List<FinishedRun> runs,
      String what,
      Function<FinishedRun, List<String>> names,
      String option) {
    List<String> each =
        runs.stream()
            .map(run -> run.folder().name() + " has " + Words.some(names.apply(run)))
            .toList();
    return new InputException(
        "The runs have no " + what + " in common: " + String.join(", and ", each) + ".",
        "Run connectivity again with the same " + option + ".");
  }

  SubjectComparison comparison(String subject) {
    return new SubjectComparison(
        runs.stream().map(side -> side.files(side.spelling(subject), labels())).toList(),
        views,
        measures,
        tables);
  }

  /**
   * Each subject's values, with those from the tables that a run has for all subjects together:
   * first the values of parcels, then the subject's own, then the figures of whole networks.
   */
  List<List<PairedValues>> withCohortTables(List<SubjectAgreement> own) {
    List<List<PairedValues>> all =
        own.stream().<List<PairedValues>>map(subject -> new ArrayList<>()).toList();
    addCohortTables(all, Element.PARCEL);
    IntStream.range(0, own.size()).forEach(i -> all.get(i).addAll(own.get(i).quantities()));
    addCohortTables(all, Element.EDGE);
    addCohortTables(all, Element.NETWORK);
    return all;
  }

  private void addCohortTables(List<List<PairedValues>> all, Element element) {
    for (List<QuantityType> types : tables) {
      QuantityType first = types.get(0);
      if (first.element() == element && !first.storage().bySubject()) {
        List<Map<String, List<Quantity>>> found =
            runs.stream()
                .map(run -> run.reader(labels()).read(run.table(first), types).bySubject())
                .toList();
        for (int i = 0; i < subjects.size(); i++) {
          List<Quantity> a = found.get(0).get(runs.get(0).spelling(subjects.get(i)));
          List<Quantity> b = found.get(1).get(runs.get(1).spelling(subjects.get(i)));
          if (a != null && b != null) {
            all.get(i).addAll(PairedValues.of(views, a, b));
          }
        }
      }
    }
  }
}
