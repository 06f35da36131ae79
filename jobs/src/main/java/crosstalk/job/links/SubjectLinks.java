package crosstalk.job.links;

import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.LinkSearch;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.connectivity.links.ParcelCoupling;
import crosstalk.geometry.Points;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.recording.screening.Account;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What the store keeps of a subject. The lists follow the bands. */
record SubjectLinks(Outline outline, List<ParcelCoupling> couplings, List<LinkStrength> strengths) {
  /**
   * What the driver holds of a subject: all but the matrices.
   *
   * @param seconds that were used
   * @param blocks behind its strengths; 0 if it is too short for one
   * @param onTemplate whether another's cortex stood in for the subject's
   */
  record Outline(
      List<InBand> bands,
      int channels,
      int rank,
      int epochs,
      double seconds,
      int blocks,
      boolean onTemplate,
      List<String> warnings,
      List<Account> accounts,
      NuisanceMeasures nuisance) {
    /** How many pass the test, in all bands. */
    int links() {
      return bands.stream().mapToInt(band -> band.claimed().size()).sum();
    }

    /** Takes the settings with which its links were found, on what passed for its own cortex. */
    Outline onSharedCortex(LinkSettings settings) {
      List<InBand> wider =
          bands.stream().map(band -> band.with(settings::onAnotherCortex)).toList();
      List<String> more = new ArrayList<>(warnings);
      more.add(
          "Its anatomy is another person's too, so its radii allow for another cortex."
              + " If the rows are of one person, say so in a column named person.");
      return new Outline(
          wider, channels, rank, epochs, seconds, blocks, true, more, accounts, nuisance);
    }
  }

  /**
   * One band's links.
   *
   * @param explained the share of the parcels' lagged coupling that those claimed account for
   * @param blockLength how many epochs in a row were flipped together
   */
  record InBand(List<Placed> links, double explained, int blockLength) {
    /** Takes each source's position, and its vertex of the template unless it is in a volume. */
    static InBand of(LinkSearch.Found found, Points positions, int[] vertices) {
      List<Placed> links = new ArrayList<>();
      for (Link link : found.links()) {
        Place a = Place.of(link.a().source(), positions, vertices);
        links.add(new Placed(link, a, Place.of(link.b().source(), positions, vertices)));
      }
      return new InBand(links, found.coupling().explained(), found.blockLength());
    }

    List<Placed> claimed() {
      return links.stream().filter(one -> one.link.claimed()).toList();
    }

    private InBand with(UnaryOperator<Link> change) {
      return new InBand(
          links.stream().map(one -> new Placed(change.apply(one.link), one.a, one.b)).toList(),
          explained,
          blockLength);
    }
  }

  record Placed(Link link, Place a, Place b) {}

  /**
   * Where an end is.
   *
   * @param vertex of the template; -1 for a source in a volume
   * @param millimetres in the subject's MRI
   */
  record Place(int vertex, double[] millimetres) {
    private static Place of(int source, Points positions, int[] vertices) {
      double[] millimetres = positions.get(source).scalarMultiply(1e3).toArray();
      return new Place(vertices.length > 0 ? vertices[source] : -1, millimetres);
    }

    Vector3D metres() {
      return new Vector3D(millimetres).scalarMultiply(1e-3);
    }
  }
}
