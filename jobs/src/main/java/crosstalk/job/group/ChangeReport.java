package crosstalk.job.group;

import static crosstalk.job.group.Phrases.rounded;

import crosstalk.group.Design;
import crosstalk.group.Family;
import crosstalk.group.Finding;
import crosstalk.group.Findings;
import crosstalk.group.GroupAnalysis;
import crosstalk.group.MeanEffect;
import crosstalk.group.MeanSpectra;
import crosstalk.group.TestedFamily;
import crosstalk.quantity.Element;
import crosstalk.quantity.Trait;
import crosstalk.quantity.Unit;
import crosstalk.report.Columns;
import crosstalk.report.Part;
import crosstalk.statistics.Finite;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the templates show of the spectrum's changes, and of the results that they explain. */
record ChangeReport(Findings findings, Phrases phrases) {
  /** In hertz: a main peak between these is called alpha. */
  private static final double SLOWEST_ALPHA = 7.5;

  private static final double FASTEST_ALPHA = 13;

  /** The levels' plain means are quoted if their difference is the effect, to within this share. */
  private static final double AGREEMENT = 0.02;

  Optional<SpectrumFigures> figures() {
    return analysis()
        .measured()
        .spectra()
        .map(
            spectra ->
                new SpectrumFigures(MeanSpectra.of(analysis().design(), spectra), spectra.range()));
  }

  /** The parcels' quantities that describe a whole spectrum, which share one section. */
  List<TestedFamily> ofSpectrum() {
    return analysis().families().stream()
        .filter(one -> isOfSpectrum(one.family()) && one.strongest().isPresent())
        .toList();
  }

  /** What else is measured of parcels, each of which has a section. */
  List<String> otherNouns() {
    return analysis().measured().families().stream()
        .filter(family -> family.isPer(Element.PARCEL) && !isOfSpectrum(family))
        .map(family -> family.type().noun())
        .distinct()
        .toList();
  }

  boolean holdsIn(TestedFamily tested) {
    return findings.holding().stream().anyMatch(one -> one.family().equals(tested.family()));
  }

  /** Whether it is the first of the findings in net power, whose paragraph says what that is. */
  boolean introducesNet(Finding finding) {
    return findings.holding().stream()
        .filter(one -> one.family().has(Trait.NET_OF_SCALE))
        .limit(1)
        .anyMatch(finding::equals);
  }

  boolean isAlpha(Finding finding) {
    double mean = Finite.mean(Arrays.stream(finding.size().values()));
    return mean >= SLOWEST_ALPHA && mean <= FASTEST_ALPHA;
  }

  /** Those of the two levels, where they have a meaning and give the effect; otherwise none. */
  List<Double> levelMeans(MeanEffect mean) {
    Design design = analysis().design();
    if (design.contrast().levels().size() != 2
        || design.contrast().isSlope()
        || mean.family().type().unit().equals(Unit.ARBITRARY)) {
      return List.of();
    }
    List<Double> means = List.of(design.mean(0, mean.values()), design.mean(1, mean.values()));
    double error = (means.get(0) - means.get(1)) / mean.estimate().effect() - 1;
    return !mean.family().isLogarithmic() && Math.abs(error) <= AGREEMENT ? means : List.of();
  }

  /**
   * What a finding explains of the results that passed over the run, as in "lower beta power". Its
   * own quantity in another form, and net power, would only lengthen the list.
   */
  List<String> explained(Finding finding) {
    return findings.explainedBy(finding).stream()
        .filter(
            one -> analysis().isSignificant(one.pRun()) && !one.family().has(Trait.NET_OF_SCALE))
        .filter(
            one -> one.family().isOfActivity() && !one.family().measuresTheSameAs(finding.family()))
        .map(one -> phrases.trend(analysis().design().contrast(), one))
        .distinct()
        .toList();
  }

  /** The results in connectivity that passed over the run, and that a finding could explain. */
  List<Finding> explainedCoupling(Finding finding) {
    return findings.explainedBy(finding).stream()
        .filter(one -> analysis().isSignificant(one.pRun()) && !one.family().isOfActivity())
        .toList();
  }

  boolean explainsCoupling() {
    return findings.all().stream().anyMatch(one -> !explainedCoupling(one).isEmpty());
  }

  /** The effect on the absolute power of a finding in net power, in the same parcels. */
  double absoluteEffect(Finding net) {
    Family power =
        analysis().measured().absolutePower().stream()
            .filter(one -> one.at().equals(net.family().at()))
            .findFirst()
            .orElseThrow();
    return analysis().design().estimate(power.meanOver(net.columns())).effect();
  }

  /** Each explained result, with the change that explains it. */
  List<Map.Entry<Finding, Finding>> repeats() {
    return findings.all().stream()
        .flatMap(cause -> findings.explainedBy(cause).stream().map(one -> Map.entry(one, cause)))
        .toList();
  }

  Part repeatsTable() {
    Design.Contrast contrast = analysis().design().contrast();
    return Columns.of(repeats())
        .text("Result", row -> phrases.title(row.getKey().family()))
        .text("Direction", row -> Phrases.verb(contrast, row.getKey().sign()))
        .text("In", row -> Phrases.extent(row.getKey()))
        .figure("p over the run", row -> rounded(row.getKey().pRun()))
        .text(
            "Repeats",
            row ->
                phrases.trend(contrast, row.getValue()) + " in " + Phrases.extent(row.getValue()))
        .listing();
  }

  private GroupAnalysis analysis() {
    return findings.analysis();
  }

  private boolean isOfSpectrum(Family family) {
    return analysis().measured().spectra().isPresent()
        && family.isPer(Element.PARCEL)
        && family.band().isEmpty();
  }
}
