package crosstalk.job.group;

import crosstalk.fault.Words;
import crosstalk.group.Edges;
import crosstalk.group.Family;
import crosstalk.group.Measurements;
import crosstalk.group.Places;
import crosstalk.job.finished.RegionPainter;
import crosstalk.linalg.Matrix;
import crosstalk.quantity.Dimension;
import crosstalk.quantity.Element;
import crosstalk.report.ParcelTooltip;
import crosstalk.report.Part;
import crosstalk.report.Ring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Draws a cohort's parcels on the cortex or on a ring, for a test and for a description alike. */
record ParcelFigures(Places places, Measurements measured, Optional<RegionPainter> cortex) {
  /** More would not fit beside the pointer. */
  private static final int NETWORKS = 2;

  /** An edge on a ring. Its boldness is from 0 to 1. */
  record Chord(int edge, int colour, double boldness, boolean dashed) {}

  boolean hasCortex() {
    return cortex.isPresent();
  }

  Part map(IntUnaryOperator colourOfParcel) {
    return cortex.orElseThrow().paint(colourOfParcel);
  }

  /** The first chord lies on top. */
  Part ring(List<Chord> chords, String caption) {
    double[] seats =
        cortex.map(RegionPainter::seats).orElseGet(() -> Ring.seats(places.parcels().size()));
    Ring ring = Ring.labelled(places.parcels(), seats);
    Edges edges = places.edges();
    for (int rank = chords.size() - 1; rank >= 0; rank--) {
      Chord one = chords.get(rank);
      ring.chord(
          edges.first(one.edge), edges.second(one.edge), one.colour, one.boldness, one.dashed);
    }
    return new Part.Figures(List.of(ring.figure(caption)));
  }

  /** A family's figure, which the reader chooses from a menu for each of its dimensions. */
  static Part variant(Family family, Phrases phrases, Part figure) {
    return new Part.Variant(
        family.type().dimensions().stream()
            .map(dimension -> Map.entry(menu(dimension), family.at().label(dimension)))
            .toList(),
        List.of(new Part.Heading(phrases.title(family)), figure));
  }

  /** A parcel under the pointer shows its strongest mean connections, and its cross-talk. */
  Part withNeighbours(Family family, Part figure) {
    double[] crossTalk = measured.crossTalk().apply(family);
    List<ParcelTooltip> tooltips = new ArrayList<>();
    for (Family other : measured.families()) {
      boolean undirected = other.isPer(Element.EDGE) && !other.isDirected();
      if (undirected && other.sharesSignals(family) && tooltips.size() < NETWORKS) {
        tooltips.add(partners("Strongest mean " + Phrases.label(other), other::mean));
      }
    }
    tooltips.add(partners("Most cross-talk", edge -> crossTalk[edge]));
    return new Part.WithFacts(tooltips, List.of(figure));
  }

  /** With a row and a column for each parcel. */
  Matrix square(IntToDoubleFunction ofEdge) {
    double[] values = IntStream.range(0, places.edges().count()).mapToDouble(ofEdge).toArray();
    int size = places.parcels().size();
    return Matrix.of(
        size, size, (i, j) -> i == j ? Double.NaN : values[places.edges().between(i, j)]);
  }

  private ParcelTooltip partners(String title, IntToDoubleFunction ofEdge) {
    return ParcelTooltip.partners(title, places.parcels(), square(ofEdge));
  }

  private static String menu(Dimension dimension) {
    return dimension.equals(Dimension.EXTRACTION)
        ? "Extraction"
        : Words.capital(dimension.column());
  }
}
