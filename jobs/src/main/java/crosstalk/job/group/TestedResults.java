package crosstalk.job.group;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.job.finished.FinishedRun;
import crosstalk.run.engine.Engine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a test reads: the results of connectivity, of links, or of both.
 *
 * @param folder of the run whose recordings take part, with its summary
 */
public record TestedResults(
    Location folder,
    JsonNode summary,
    TestedRecordings recordings,
    Optional<NetworkResults> networks,
    Optional<LinkResults> links) {
  /** Takes the folder of either job, or of a study. */
  public static TestedResults read(
      Location given, Optional<Location> links, Optional<Location> participants) {
    JsonNode summary = FinishedRun.summaryIn(given);
    String job = summary.path("job").asText();
    if (job.equals("study")) {
      Optional<Location> own =
          Optional.of(given.resolve("links")).filter(folder -> summary.path("steps").has("links"));
      return read(given.resolve("connectivity"), links.or(() -> own), participants);
    }
    Optional<NetworkResults> networks =
        job.equals("links")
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
    Optional<Location> ofLinks = networks.isEmpty() ? Optional.of(given) : links;
    return new TestedResults(given, summary, recordings, networks, ofLinks.map(LinkResults::new));
  }

  public List<Location> folders() {
    return Stream.concat(Stream.of(folder), links.map(LinkResults::folder).stream())
        .distinct()
        .toList();
  }

  /** With a row for each of these subjects. Networks can be read while the scratch folder lasts. */
  public Measurements measure(Engine engine, Location scratch, List<String> subjects) {
    double[] seconds = recordings.secondsOf(subjects);
    Measurements own =
        networks.isPresent()
            ? networks.get().read(engine, scratch, subjects, seconds)
            : new Measurements(List.of(), List.of(), seconds, family -> new double[0]);
    List<Family> families = new ArrayList<>(own.families());
    links.ifPresent(tables -> families.addAll(tables.read(subjects)));
    if (families.isEmpty()) {
      throw InputException.in(
          folder.name(),
          "has no link that enough people share",
          "Compare the results of connectivity instead, or run links with an --atlas of larger"
              + " parcels.");
    }
    return new Measurements(own.parcels(), families, seconds, own.crossTalk());
  }

  /** Of a band, in hertz. */
  double centre(String band) {
    JsonNode limits = summary.path("settings").path("band").path(band);
    return (limits.path(0).asDouble() + limits.path(1).asDouble()) / 2;
  }
}
