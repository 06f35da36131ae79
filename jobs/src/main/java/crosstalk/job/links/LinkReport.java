package crosstalk.job.links;

import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.ParcelCoupling;
import crosstalk.connectivity.links.Recurrence;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.OrthogonalViews;
import crosstalk.report.OrthogonalViews.Arrow;
import crosstalk.report.Palette;
import crosstalk.report.Part;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The tables and figures of {@code report.jte}. */
final class LinkReport {
  private static final int DRAWN_BANDS = 8;
  static final int DRAWN_SUBJECTS = 8;
  static final int DRAWN_LINKS = 150;
  private static final List<Integer> COLOURS =
      List.of(
          Palette.BLUE, Palette.RED, Palette.GREEN, Palette.ORANGE, Palette.INDIGO, Palette.SKY);
  private static final int GREY = 0x70767e;
  private static final Comparator<Search> STRONGEST_FIRST =
      Comparator.comparingDouble(search -> -search.strength());

  private final CohortLinks cohort;
  private final LinksJob.Plan plan;
  private final WorkStore store;
  private final Optional<Points> template;
  private final OrthogonalViews brain;

  LinkReport(CohortLinks cohort, WorkStore store) {
    this.cohort = cohort;
    this.store = store;
    plan = cohort.plan();
    Optional<TemplateFiles> files = plan.atlas().surface().map(ChosenAtlas.Surface::template);
    template = files.map(TemplateFiles::whiteGrid);
    if (files.isPresent()) {
      brain = OrthogonalViews.of(files.get().white());
    } else {
      Location forward = plan.cohort().file(cohort.subjects().get(0).member(), "forward");
      Points sources = PreparedHead.sharedLayout(forward).positions();
      brain = OrthogonalViews.around(sources.map(point -> point.scalarMultiply(1e3)));
    }
  }

  CohortLinks cohort() {
    return cohort;
  }

  List<Integer> drawnBands() {
    return IntStream.range(0, cohort.bands().size())
        .boxed()
        .sorted(Comparator.comparingInt(band -> -cohort.claimed(band).size()))
        .limit(DRAWN_BANDS)
        .filter(band -> cohort.subjects().size() > 1 && cohort.linked(band) > 0)
        .toList();
  }

  /** The links of a recurring pair have its colour, and are drawn over the grey others. */
  Part cohortFigure(int band, String caption) {
    List<Recurrence.Pair> recurring =
        pairs(band).stream().filter(Recurrence.Pair::recurs).limit(COLOURS.size()).toList();
    ToIntFunction<SubjectLinks.Placed> colour =
        one ->
            IntStream.range(0, recurring.size())
                .filter(at -> recurring.get(at).holds(one.link()))
                .findFirst()
                .orElse(COLOURS.size());
    List<Arrow> arrows =
        cohort.claimed(band).stream()
            .sorted(Comparator.comparingDouble(one -> -one.link().strength()))
            .limit(DRAWN_LINKS)
            .sorted(Comparator.comparingInt(colour).reversed())
            .map(one -> arrow(one, colour.applyAsInt(one)))
            .toList();
    return new Part.Figures(List.of(brain.figure(arrows, caption)));
  }

  /** A table, if the band has any pair. */
  List<Part> parcelPairs(int band) {
    if (pairs(band).isEmpty()) {
      return List.of();
    }
    return List.of(
        Columns.of(pairs(band))
            .cell("Leads more often", pair -> Cell.of(plan.label(pair.a())).strongIf(pair.recurs()))
            .text("With", pair -> plan.label(pair.b()))
            .number("People: may lie there", 0, Recurrence.Pair::people)
            .number("By chance", 1, Recurrence.Pair::chance)
            .number("p", 3, Recurrence.Pair::p)
            .number("People: likeliest there", 0, Recurrence.Pair::named)
            .text(
                "Median radii (mm)",
                pair -> Words.format("%.0f, %.0f", 1e3 * pair.radiusA(), 1e3 * pair.radiusB()))
            .number("Share led", 2, Recurrence.Pair::leading)
            .listing());
  }

  /** One recording in one band. */
  record Search(SubjectStage.Stored<SubjectLinks.Outline> subject, int band) {
    SubjectLinks.InBand found() {
      return subject.summary().bands().get(band);
    }

    double strength() {
      return found().claimed().stream().mapToDouble(one -> one.link().strength()).max().orElse(0);
    }
  }

  List<Search> searches() {
    List<Search> searches = new ArrayList<>();
    for (SubjectStage.Stored<SubjectLinks.Outline> subject : cohort.subjects()) {
      for (int band = 0; band < cohort.bands().size(); band++) {
        searches.add(new Search(subject, band));
      }
    }
    return searches;
  }

  List<Search> drawnSearches() {
    return searches().stream().sorted(STRONGEST_FIRST).limit(DRAWN_SUBJECTS).toList();
  }

  List<Part> allSearches() {
    return Columns.of(searches())
        .text("Subject", one -> one.subject.name())
        .text("Band", one -> cohort.bandName(one.band))
        .number("Used (s)", 0, one -> one.subject.summary().seconds())
        .number("Epochs flipped together", 0, one -> one.found().blockLength())
        .number("Links", 0, one -> one.found().claimed().size())
        .number("Strongest", 2, Search::strength)
        .number("Coupling explained", 2, one -> one.found().explained())
        .abridged(STRONGEST_FIRST, "with the strongest links", "links.tsv");
  }

  String title(Search search) {
    return search.subject.name() + ", " + cohort.bandName(search.band);
  }

  Part figure(Search search, String caption) {
    List<Arrow> arrows =
        search.found().links().stream()
            .sorted(Comparator.comparing(one -> one.link().claimed()))
            .map(this::withDiscs)
            .toList();
    return new Part.Figures(List.of(brain.figure(arrows, caption)));
  }

  Part links(Search search) {
    return Columns.of(search.found().links())
        .cell("Leads", one -> Cell.of(end(one.link().a(), one.a())).strongIf(one.link().claimed()))
        .text("Follows", one -> end(one.link().b(), one.b()))
        .cell("Strength", one -> Cell.share(one.link().strength()))
        .number("p", 3, one -> one.link().p())
        .number("Delay (ms)", 0, one -> 1e3 * one.link().delay())
        .number("Order is right", 2, one -> one.link().order())
        .listing();
  }

  CohortLinks.Matrices coupling(Search search) {
    ParcelCoupling coupling =
        store.get(search.subject.key(), SubjectLinks.class).couplings().get(search.band);
    return new CohortLinks.Matrices(coupling.whole().toDoubles(), coupling.left().toDoubles());
  }

  List<Part> matrices(CohortLinks.Matrices coupling, String wholeCaption, String leftCaption) {
    int[] order = plan.atlas().order();
    List<String> names = Arrays.stream(order).mapToObj(plan::label).toList();
    double top = Arrays.stream(coupling.whole().data()).filter(Double::isFinite).max().orElse(0);
    if (!(top > 0)) {
      return List.of();
    }
    Figure whole = Figure.matrix(coupling.whole().pick(order, order), names, top, wholeCaption);
    Figure left = Figure.matrix(coupling.left().pick(order, order), names, top, leftCaption);
    return List.of(
        new Part.Figures(List.of(whole, left)),
        ColourScale.INK.legend("0", Words.number(top), "(grey is missing)"));
  }

  private List<Recurrence.Pair> pairs(int band) {
    return cohort.pairs().stream().filter(pair -> pair.band() == band).toList();
  }

  /** In one of the colours, or beyond those in grey. */
  private Arrow arrow(SubjectLinks.Placed one, int colour) {
    return colour < COLOURS.size()
        ? new Arrow(at(one.a()), 0, at(one.b()), 0, COLOURS.get(colour), 0.35, false)
        : new Arrow(at(one.a()), 0, at(one.b()), 0, GREY, 0.05, false);
  }

  /** A link that fails the test is grey and dashed, and has no discs. */
  private Arrow withDiscs(SubjectLinks.Placed one) {
    Link link = one.link();
    if (!link.claimed()) {
      return new Arrow(at(one.a()), 0, at(one.b()), 0, GREY, 0.1, true);
    }
    double radiusA = 1e3 * link.a().radius();
    double radiusB = 1e3 * link.b().radius();
    int colour = COLOURS.get(link.network() % COLOURS.size());
    return new Arrow(at(one.a()), radiusA, at(one.b()), radiusB, colour, link.strength(), false);
  }

  private String end(Link.End end, SubjectLinks.Place place) {
    double[] mm = place.millimetres();
    String point = Words.format("(%.0f, %.0f, %.0f)", mm[0], mm[1], mm[2]);
    return Words.format(
        "%s ± %.0f mm", end.parcel() < 0 ? point : plan.label(end.parcel()), 1e3 * end.radius());
  }

  private Vector3D at(SubjectLinks.Place place) {
    return template.isPresent()
        ? template.get().get(place.vertex())
        : new Vector3D(place.millimetres());
  }
}
