package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.Pooling;
import crosstalk.job.finished.FinishedRun;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.quantity.Element;
import crosstalk.run.engine.Engine;
import crosstalk.run.recorded.NuisanceTable;
import crosstalk.signal.Band;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a test reads: the results of connectivity, activity or links, or the first with the others.
 *
 * @param folder of the run whose recordings take part, with its summary
 */
public record TestedResults(
    Location folder,
    JsonNode summary,
    TestedRecordings recordings,
    Optional<NetworkResults> networks,
    Optional<ActivityResults> activity,
    Optional<LinkResults> links) {
  /** Takes the folder of one of those jobs, or of a study. */
  public static TestedResults read(
      Location given, Optional<Location> links, Optional<Location> participants) {
    JsonNode summary = FinishedRun.summaryIn(given);
    String job = summary.path("job").asText();
    if (job.equals("study")) {
      Optional<Location> own =
          Optional.of(given.resolve("links")).filter(folder -> summary.path("steps").has("links"));
      TestedResults steps = read(given.resolve("connectivity"), links.or(() -> own), participants);
      return summary.path("steps").has("activity")
          ? steps.withActivity(given.resolve("activity"))
          : steps;
    }
    Optional<NetworkResults> networks =
        job.equals("links") || job.equals("activity")
            ? Optional.empty()
            : Optional.of(new NetworkResults(FinishedRun.read(given)));
    TestedRecordings recordings = TestedRecordings.read(given, participants);
    if (links.isPresent()) {
      Location other = links.get();
      if (networks.isEmpty()
          || !FinishedRun.summaryIn(other).path("job").asText().equals("links")) {
        throw InputException.in(
            other.name(),
            "cannot be tested beside " + given.name(),
            "Give the results of connectivity first, and --links those of links.");
      }
      Set<String> linked = TestedRecordings.read(other, Optional.empty()).seconds().keySet();
      if (Collections.disjoint(linked, recordings.seconds().keySet())) {
        throw InputException.in(
            other.name(),
            "shares no subject with " + given.name(),
            "Run both on one cohort table.");
      }
    }
    Optional<Location> ofLinks = job.equals("links") ? Optional.of(given) : links;
    Optional<ActivityResults> activity =
        job.equals("activity") ? Optional.of(ActivityResults.read(given)) : Optional.empty();
    return new TestedResults(
        given, summary, recordings, networks, activity, ofLinks.map(LinkResults::new));
  }

  /** With the rhythms in this folder beside the networks. */
  public TestedResults withActivity(Location other) {
    ActivityResults rhythms = ActivityResults.read(other);
    if (networks.isEmpty()) {
      throw InputException.in(
          other.name(),
          "cannot be tested beside " + folder.name(),
          "Give the results of connectivity first, and --activity those of activity.");
    }
    rhythms.requireLike(networks.get().run());
    return new TestedResults(folder, summary, recordings, networks, Optional.of(rhythms), links);
  }

  /** The run whose parcels are tested; empty for links alone. */
  Optional<FinishedRun> withParcels() {
    return networks.map(NetworkResults::run).or(() -> activity.map(ActivityResults::run));
  }

  public List<Location> folders() {
    return Stream.of(
            Optional.of(folder),
            activity.map(own -> own.run().folder()),
            links.map(LinkResults::folder))
        .flatMap(Optional::stream)
        .distinct()
        .toList();
  }

  /** With a row for each of these subjects. Networks can be read while the scratch folder lasts. */
  public Measurements measure(Engine engine, Location scratch, List<String> subjects) {
    double[] seconds = recordings.secondsOf(subjects);
    List<String> parcels = withParcels().map(FinishedRun::labels).orElse(List.of());
    double[] unknown = Finite.missing(Element.EDGE.count(parcels.size()));
    Measurements own =
        networks.isPresent()
            ? networks.get().read(engine, scratch, subjects, seconds)
            : new Measurements(parcels, List.of(), seconds, family -> unknown);
    List<Family> families = new ArrayList<>(own.families());
    activity.ifPresent(tables -> families.addAll(tables.families(subjects)));
    Pooling pooling = own.pooling();
    if (links.isPresent()) {
      RunBlocks blocks = RunBlocks.read(links.get().folder());
      List<Family> strengths = links.get().read(subjects);
      strengths.forEach(family -> families.add(blocks.withoutShort(family, subjects)));
      List<String> tooShort = subjects.stream().filter(blocks.tooShort()::contains).toList();
      pooling =
          strengths.isEmpty()
              ? pooling
              : pooling.with(LinkStrength.TYPE, blocks.seconds(subjects), tooShort);
    }
    if (families.isEmpty() && activity.isPresent()) {
      throw InputException.in(
          folder.name(), "has no spectrum that could be fitted", "Its report.html says why.");
    } else if (families.isEmpty()) {
      throw InputException.in(
          folder.name(),
          "has no link that enough people share",
          "Compare the results of connectivity instead, or run links with an --atlas of larger"
              + " parcels.");
    }
    return new Measurements(
        own.parcels(),
        families,
        seconds,
        own.crossTalk(),
        activity.map(tables -> tables.spectra(subjects)),
        pooling);
  }

  /** What is not the brain in each of these subjects' recordings. */
  List<NuisanceMeasures> nuisance(List<String> subjects) {
    return NuisanceTable.read(folder, subjects);
  }

  /** The band of this name in either job. */
  Band band(String name) {
    JsonNode own = summary.path("settings").path("band").path(name);
    JsonNode limits =
        own.isMissingNode() && links.isPresent()
            ? FinishedRun.summaryIn(links.get().folder()).path("settings").path("band").path(name)
            : own;
    return new Band(name, limits.path(0).asDouble(), limits.path(1).asDouble());
  }
}
