package crosstalk.job.group;

import crosstalk.connectivity.extraction.Extraction;
import crosstalk.connectivity.measure.Measures;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.group.DirectedNetworks;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.Pooling;
import crosstalk.job.finished.FinishedRun;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Coordinates;
import crosstalk.quantity.Element;
import crosstalk.quantity.Quantity;
import crosstalk.quantity.QuantityType;
import crosstalk.quantity.Trait;
import crosstalk.run.engine.Engine;
import crosstalk.statistics.Finite;
import crosstalk.table.ParquetTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The quantities of a finished run of connectivity, as families of values. */
public final class NetworkResults {
  private final FinishedRun run;

  private final Map<String, Map<Coordinates, double[]>> meanEdges = new HashMap<>();

  public NetworkResults(FinishedRun run) {
    this.run = run;
  }

  public FinishedRun run() {
    return run;
  }

  /** A family for each slice of each quantity, with a row for each of these subjects. */
  Measurements read(Engine engine, Location scratch, List<String> subjects, double[] seconds) {
    List<Family> families = new ArrayList<>();
    for (List<QuantityType> table : run.tables()) {
      if (table.get(0).element() != Element.EDGE) {
        families.addAll(inMemory(table, subjects));
      } else if (run.labels().size() > 1) {
        table.forEach(type -> families.addAll(onDisk(engine, scratch, type, subjects)));
      }
    }
    RunBlocks blocks = RunBlocks.read(run.folder());
    families.replaceAll(
        family -> isInBlocks(family) ? blocks.withoutShort(family, subjects) : family);
    double[] inBlock = blocks.seconds(subjects);
    double[] alike = subjects.stream().mapToDouble(subject -> 1).toArray();
    Pooling pooling =
        new Pooling(
            family -> poolsRecording(family) ? seconds : isInBlocks(family) ? inBlock : alike,
            families.stream().anyMatch(NetworkResults::isInBlocks)
                ? subjects.stream().filter(blocks.tooShort()::contains).toList()
                : List.of());
    return new Measurements(
        run.labels(),
        families,
        seconds,
        family -> ofGroup("crosstalk", family),
        Optional.empty(),
        pooling);
  }

  private static boolean isInBlocks(Family family) {
    return !family.measure().isEmpty()
        && Arrays.stream(Extraction.values())
            .filter(extraction -> extraction.toString().equals(family.extract()))
            .anyMatch(extraction -> extraction.takesBlocks(Measures.named(family.measure())));
  }

  /** A joint measure unmixes the parcels once, over the whole recording. */
  private static boolean poolsRecording(Family family) {
    return family.measure().isEmpty()
        || family.has(Trait.BIASED_BY_NOISE)
        || Measures.named(family.measure()).isJoint();
  }

  /** A column of the group's table of edges, in a family's network or the first of its signals. */
  double[] ofGroup(String column, Family family) {
    Map<Coordinates, double[]> networks =
        meanEdges.computeIfAbsent(column, name -> run.meanEdges(name).forTests());
    return networks.entrySet().stream()
        .filter(network -> network.getKey().agreesWith(family.at()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(() -> Finite.missing(Element.EDGE.count(run.labels().size())));
  }

  private List<Family> inMemory(List<QuantityType> types, List<String> subjects) {
    Location table = run.table(types.get(0));
    Map<String, List<Quantity>> found = run.reader().read(table, types).bySubject();
    require(subjects, found.keySet(), table);
    List<Family> families = new ArrayList<>();
    for (QuantityType type : types) {
      List<Map<Coordinates, double[]>> rows = new ArrayList<>();
      for (String subject : subjects) {
        rows.add(Objects.requireNonNull(found.get(subject)).get(types.indexOf(type)).forTests());
      }
      double[] missing = Finite.missing(type.element().count(run.labels().size()));
      for (Coordinates at :
          rows.stream().flatMap(own -> own.keySet().stream()).distinct().toList()) {
        List<double[]> own = rows.stream().map(row -> row.getOrDefault(at, missing)).toList();
        families.add(
            new Family(type, at, Matrix.of(own.size(), missing.length, (i, j) -> own.get(i)[j])));
      }
    }
    return families;
  }

  private List<Family> onDisk(
      Engine engine, Location scratch, QuantityType type, List<String> subjects) {
    Location table = run.table(type);
    SortedEdges files =
        new SortedEdges(
            engine,
            run.reader().includingDirected(),
            type,
            ParquetTable.parts(table),
            subjects,
            scratch);
    require(subjects, files.subjects(), table);
    int edges = Element.EDGE.count(run.labels().size());
    List<Family> families = new ArrayList<>();
    for (Coordinates at : files.networks()) {
      Supplier<Matrix> values = () -> files.network(at);
      families.add(
          Measures.isDirected(at)
              ? DirectedNetworks.family(type, at, run.labels(), values, files.turned(at))
              : new Family(type, at, edges, values, List.of()));
    }
    return families;
  }

  private static void require(List<String> subjects, Set<String> found, Location table) {
    for (String subject : subjects) {
      if (!found.contains(subject)) {
        throw InputException.in(
            table.name(),
            "has no rows of " + Words.quote(subject),
            "Run 'crosstalk connectivity' again.");
      }
    }
  }
}
