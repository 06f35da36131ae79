package crosstalk.job.links;

import crosstalk.cohort.TemplateFiles;
import crosstalk.connectivity.links.Link;
import crosstalk.connectivity.links.ParcelCoupling;
import crosstalk.connectivity.links.Recurrence;
import crosstalk.fault.Words;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.linalg.Matrix;
import crosstalk.report.Cell;
import crosstalk.report.ColourScale;
import crosstalk.report.Columns;
import crosstalk.report.Figure;
import crosstalk.report.OrthogonalViews;
import crosstalk.report.Palette;
import crosstalk.report.Part;
import crosstalk.report.Report;
import crosstalk.run.SubjectStage;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.workstore.WorkStore;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The report of {@code links}. */
final class LinkReport {
  private static final int DRAWN_BANDS = 8;
  private static final int DRAWN_SUBJECTS = 8;
  private static final int DRAWN_LINKS = 150;
  private static final List<Integer> COLOURS =
      List.of(
          Palette.BLUE, Palette.RED, Palette.GREEN, Palette.ORANGE, Palette.INDIGO, Palette.SKY);
  private static final int GREY = 0x70767e;

  private final CohortLinks cohort;
  private final LinksJob.Plan plan;
  private final LinkWords words;
  private final WorkStore store;
  private final Optional<Points> template;
  private final OrthogonalViews brain;

  LinkReport(CohortLinks cohort, LinkWords words, WorkStore store) {
    this.cohort = cohort;
    this.words = words;
    this.store = store;
    plan = cohort.plan();
    Optional<TemplateFiles> files = plan.atlas().surface().map(ChosenAtlas.Surface::template);
    template = files.map(TemplateFiles::whiteGrid);
    brain =
        files
            .map(own -> OrthogonalViews.of(own.white()))
            .orElseGet(
                () ->
                    OrthogonalViews.around(
                        PreparedHead.sharedLayout(
                                plan.cohort().file(cohort.subjects().get(0).member(), "forward"))
                            .positions()
                            .map(point -> point.scalarMultiply(1e3))));
  }

  List<Report.Section> sections() {
    return List.of(overview(), subjects(), reading());
  }

  private Report.Section overview() {
    Report.Section section = new Report.Section("Links");
    words.statements().forEach(section::paragraph);
    if (!cohort.pairs().isEmpty()) {
      section.term("What is counted", LinkWords.COUNTED);
    }
    section.term("What this cannot see", LinkWords.BLIND);
    IntStream.range(0, cohort.bands().size())
        .boxed()
        .sorted(Comparator.comparingInt(band -> -cohort.claimed(band).size()))
        .limit(DRAWN_BANDS)
        .filter(band -> cohort.subjects().size() > 1 && cohort.linked(band) > 0)
        .forEach(band -> section.add(band(band).variant()));
    return section;
  }

  private Report.Section band(int band) {
    List<Recurrence.Pair> pairs =
        cohort.pairs().stream().filter(pair -> pair.band() == band).toList();
    List<Recurrence.Pair> recurring =
        pairs.stream().filter(Recurrence.Pair::recurs).limit(COLOURS.size()).toList();
    List<SubjectLinks.Placed> all = cohort.claimed(band);
    ToIntFunction<SubjectLinks.Placed> place =
        one ->
            IntStream.range(0, recurring.size())
                .filter(at -> recurring.get(at).holds(one.link()))
                .findFirst()
                .orElse(COLOURS.size());
    List<OrthogonalViews.Arrow> arrows =
        all.stream()
            .sorted(Comparator.comparingDouble(one -> -one.link().strength()))
            .limit(DRAWN_LINKS)
            .sorted(Comparator.comparingInt(place).reversed())
            .map(
                one ->
                    new OrthogonalViews.Arrow(
                        at(one.a()),
                        0,
                        at(one.b()),
                        0,
                        place.applyAsInt(one) < COLOURS.size()
                            ? COLOURS.get(place.applyAsInt(one))
                            : GREY,
                        place.applyAsInt(one) < COLOURS.size() ? 0.35 : 0.05,
                        false))
            .toList();
    Report.Section section =
        new Report.Section("Links in " + cohort.bands().get(band).described())
            .chosenBy("Band", cohort.bands().get(band).name())
            .figures(
                brain.figure(
                    arrows,
                    (all.size() > DRAWN_LINKS ? "The " + DRAWN_LINKS + " strongest" : "All")
                        + " links of the cohort, from the end that leads. Those of one"
                        + " colour may end in one pair of parcels that recurs."));
    if (!pairs.isEmpty()) {
      section.add(
          Columns.of(pairs)
              .cell(
                  "Leads more often", pair -> Cell.of(plan.label(pair.a())).strongIf(pair.recurs()))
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
    return section.addAll(
        matrices(
            cohort.means().get(band).whole(),
            cohort.means().get(band).left(),
            "The cohort's mean"));
  }

  private record Search(SubjectStage.Stored<SubjectLinks.Outline> subject, int band) {
    SubjectLinks.InBand found() {
      return subject.summary().bands().get(band);
    }

    double strength() {
      return found().claimed().stream().mapToDouble(one -> one.link().strength()).max().orElse(0);
    }
  }

  private Report.Section subjects() {
    List<Search> all =
        cohort.subjects().stream()
            .flatMap(
                subject ->
                    IntStream.range(0, cohort.bands().size())
                        .mapToObj(band -> new Search(subject, band)))
            .toList();
    Comparator<Search> strongest = Comparator.comparingDouble(one -> -one.strength());
    Report.Section section =
        new Report.Section("Each recording")
            .paragraph(
                "%sA disc is where an end should lie. Dashed links fail the test.",
                all.size() > DRAWN_SUBJECTS
                    ? "The "
                        + DRAWN_SUBJECTS
                        + " with the strongest links are drawn; links.tsv has all. "
                    : "");
    all.stream()
        .sorted(strongest)
        .limit(DRAWN_SUBJECTS)
        .forEach(one -> section.add(subject(one).variant()));
    return section.folded(
        "All recordings",
        Columns.of(all)
            .text("Subject", one -> one.subject.name())
            .text("Band", one -> cohort.bands().get(one.band).name())
            .number("Used (s)", 0, one -> one.subject.summary().seconds())
            .number("Epochs flipped together", 0, one -> one.found().blockLength())
            .number("Links", 0, one -> one.found().claimed().size())
            .number("Strongest", 2, Search::strength)
            .number("Coupling explained", 2, one -> one.found().explained())
            .abridged(strongest, "with the strongest links", "links.tsv"));
  }

  private Report.Section subject(Search search) {
    String title = search.subject.name() + ", " + cohort.bands().get(search.band).name();
    List<SubjectLinks.Placed> links = search.found().links();
    List<OrthogonalViews.Arrow> arrows =
        links.stream()
            .sorted(Comparator.comparing(one -> one.link().claimed()))
            .map(
                one ->
                    one.link().claimed()
                        ? new OrthogonalViews.Arrow(
                            at(one.a()),
                            1e3 * one.link().a().radius(),
                            at(one.b()),
                            1e3 * one.link().b().radius(),
                            COLOURS.get(one.link().network() % COLOURS.size()),
                            one.link().strength(),
                            false)
                        : new OrthogonalViews.Arrow(
                            at(one.a()), 0, at(one.b()), 0, GREY, 0.1, true))
            .toList();
    ParcelCoupling coupling =
        store.get(search.subject.key(), SubjectLinks.class).couplings().get(search.band);
    return new Report.Section(title)
        .chosenBy("Recording", title)
        .figures(
            brain.figure(
                arrows,
                "Each arrow starts at the end that leads. Links of one colour share a rhythm."))
        .add(
            Columns.of(links)
                .cell(
                    "Leads",
                    one -> Cell.of(end(one.link().a(), one.a())).strongIf(one.link().claimed()))
                .text("Follows", one -> end(one.link().b(), one.b()))
                .cell("Strength", one -> Cell.share(one.link().strength()))
                .number("p", 3, one -> one.link().p())
                .number("Delay (ms)", 0, one -> 1e3 * one.link().delay())
                .number("Order is right", 2, one -> one.link().order())
                .listing())
        .addAll(matrices(coupling.whole().toDoubles(), coupling.left().toDoubles(), "The"));
  }

  private List<Part> matrices(Matrix whole, Matrix left, String whose) {
    int[] order = plan.atlas().order();
    List<String> names = Arrays.stream(order).mapToObj(plan::label).toList();
    double top = Arrays.stream(whole.data()).filter(Double::isFinite).max().orElse(0);
    return !(top > 0)
        ? List.of()
        : List.of(
            new Part.Figures(
                List.of(
                    Figure.matrix(
                        whole.pick(order, order), names, top, whose + " squared lagged coherence"),
                    Figure.matrix(
                        left.pick(order, order),
                        names,
                        top,
                        "What is left once the links that pass are taken out"))),
            ColourScale.INK.legend("0", Words.number(top), "(grey is missing)"));
  }

  private Report.Section reading() {
    long templates =
        cohort.subjects().stream().filter(subject -> subject.summary().onTemplate()).count();
    return new Report.Section("How to read a link")
        .term(
            "p",
            "The chance of as strong a link anywhere in the brain, in one recording and band that"
                + " has none. It says that there is a lagged coupling, and not that its ends are"
                + " rightly placed.")
        .term(
            "Radius",
            "How far an end may be from where it is drawn, from the noise and the usual errors of a"
                + " head model. A parcel's name is the likeliest one, and is often a neighbour's."
                + (templates > 0
                    ? " A template or a shared MRI stands in for the person's cortex in "
                        + Words.count(templates, "recording")
                        + ", whose radii allow for that."
                    : ""))
        .term(
            "Strength",
            "The lagged coherence of the two ends, from 0 to 1. The strongest of many pairs is"
                + " overstated, the more so in a short recording.")
        .term(
            "Recurs",
            "More people have a link whose ends may lie in two parcels than if the same ends were"
                + " joined at random, with short links as common as they were found. So places that"
                + " the sensors see well gain nothing. Its p is corrected over all pairs and"
                + " bands.")
        .heading("Methods")
        .paragraph(words.methods())
        .addAll(LinkWords.REFERENCES.stream().<Part>map(Part.Paragraph::new).toList());
  }

  private String end(Link.End end, SubjectLinks.Place place) {
    double[] mm = place.millimetres();
    return Words.format(
        "%s ± %.0f mm",
        end.parcel() < 0
            ? Words.format("(%.0f, %.0f, %.0f)", mm[0], mm[1], mm[2])
            : plan.label(end.parcel()),
        1e3 * end.radius());
  }

  private Vector3D at(SubjectLinks.Place place) {
    return template
        .map(grid -> grid.get(place.vertex()))
        .orElseGet(() -> new Vector3D(place.millimetres()));
  }
}
