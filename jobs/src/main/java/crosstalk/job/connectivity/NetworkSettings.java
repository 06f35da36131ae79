package crosstalk.job.connectivity;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.Analysis;
import crosstalk.connectivity.Keeping;
import crosstalk.connectivity.graph.GraphMeasures;
import crosstalk.fault.InputException;
import crosstalk.inverse.InverseMethod;
import crosstalk.run.AnatomyLookup;
import crosstalk.run.recorded.ChosenAtlas;
import crosstalk.run.recorded.Corrections;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.Harmony;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.util.List;
import java.util.Optional;

/**
 * What {@code connectivity} is asked for, before a cohort and its atlas are at hand.
 *
 * @param analysis without seeds, whose places depend on the atlas
 * @param comparisonFwhm the smoothing in millimetres, if extractions are to be compared
 */
public record NetworkSettings(
    ParcelChoice parcels,
    Estimation estimation,
    Analysis analysis,
    Keeping keeping,
    Corrections corrections,
    Optional<Double> comparisonFwhm) {
  /** One of phase and one of envelopes. Both ignore lag zero, and need little rank. */
  public static final List<String> USUAL_MEASURES = List.of("ciplv", "aec-pairwise");

  /** That of MNE-Python's beamformers. */
  public static final double USUAL_LOADING = 0.05;

  /**
   * The defaults in which a study differs from the command {@code connectivity}.
   *
   * @param decimates whether to keep as few samples as each band allows, where that is possible
   */
  public record Defaults(InverseMethod method, boolean decimates, int annealings, Keeping keeping) {
    /** eLORETA needs no recording of noise, and its filters do not adapt to the recording. */
    public static final Defaults USUAL =
        new Defaults(InverseMethod.ELORETA, false, GraphMeasures.ANNEALINGS, Keeping.EPOCHS);

    /** Decimating by band needs the FIR filter, and would shift the start of a time series. */
    public int step(BandPass.Kind filter, Keeping kept) {
      return decimates && filter == BandPass.Kind.FIR && kept != Keeping.TIME_SERIES
          ? Analysis.AS_BANDS_ALLOW
          : 1;
    }
  }

  public NetworkSettings {
    if (keeping == Keeping.TIME_SERIES && analysis.step() == Analysis.AS_BANDS_ALLOW) {
      throw new InputException(
          "With --decimate auto, a time series would not begin at its epoch's first sample.",
          "Give --decimate a number, or --keep epochs.");
    }
    String atlas = parcels.atlasOrUsual();
    if (ChosenAtlas.isVolume(atlas) && (comparisonFwhm.isPresent() || !parcels.seeds().isEmpty())) {
      String option = comparisonFwhm.isPresent() ? "--compare-extractions" : "--seeds";
      throw new InputException(
          option + " draws maps on the cortex, and " + atlas + " is a volume.",
          "Leave out " + option + ", or give an annotation.");
    }
  }

  public NetworkSettings withBands(List<Band> bands) {
    Analysis other = analysis.with(bands, analysis.seeds());
    return new NetworkSettings(parcels, estimation, other, keeping, corrections, comparisonFwhm);
  }

  public NetworkSettings withAtlas(String atlas) {
    ParcelChoice other =
        new ParcelChoice(Optional.of(atlas), parcels.exclusions(), parcels.seeds());
    return new NetworkSettings(other, estimation, analysis, keeping, corrections, comparisonFwhm);
  }

  public NetworkSettings given(Harmony harmony) {
    return new NetworkSettings(
        parcels, estimation, analysis, keeping, corrections.given(harmony), comparisonFwhm);
  }

  /** Reads the atlas, and checks the names of its parcels. */
  public ConnectivityJob.Plan plan(Cohort cohort, AnatomyLookup anatomy) {
    SubjectsFolder subjects = anatomy.subjects(cohort.table());
    ChosenAtlas atlas = parcels.read(() -> anatomy.template(subjects));
    int[] seeds = parcels.seedsAmong(atlas.regions().labels(), comparisonFwhm.isPresent());
    Analysis seeded = analysis.with(analysis.bands(), seeds);
    Optional<ExtractionComparison> comparison =
        comparisonFwhm.map(
            fwhm ->
                ExtractionComparison.of(atlas.surface().orElseThrow().template(), seeded, fwhm));
    return new ConnectivityJob.Plan(
        cohort, subjects, atlas, estimation, seeded, keeping, corrections, comparison);
  }
}
