package crosstalk.job.activity;

import crosstalk.cohort.RecordedChannels;
import crosstalk.fault.Words;
import crosstalk.recording.CommonBand;
import crosstalk.recording.PassBand;
import crosstalk.recording.screening.Account;
import crosstalk.rhythms.FitRange;
import crosstalk.rhythms.SpectrumFit;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import crosstalk.statistics.Percentile;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The fits of a cohort's spectra, all over one range of frequencies. */
record CohortRhythms(
    ActivityJob.Plan plan, CommonBand common, FitRange range, List<Member> members) {
  /** The range ends where this share of the recordings have been cut off, so one cannot end it. */
  private static final double CUT_OFF_SHARE = 0.1;

  /** A fit that ends within this multiple of a cut-off has seen little of the fall. */
  private static final double BEYOND_CUT_OFF = 1.2;

  /** One recording. */
  record Member(SubjectStage.Stored<SubjectSpectra.Outline> stored, SubjectSpectra.Fits fits) {
    String name() {
      return stored.name();
    }

    SubjectSpectra.Outline outline() {
      return stored.summary();
    }

    /** Over the parcels that have the value. */
    double median(ToDoubleFunction<SpectrumFit> value) {
      return Percentile.median(fits.parcels().stream().mapToDouble(value).toArray());
    }

    long count(Predicate<SpectrumFit> kind) {
      return fits.parcels().stream().filter(kind).count();
    }
  }

  static CohortRhythms fit(
      Run run,
      ActivityJob.Plan plan,
      CommonBand common,
      List<SubjectStage.Stored<SubjectSpectra.Outline>> subjects) {
    FitRange range = plan.range().orElseGet(() -> passedBy(subjects, common));
    List<Cases.Series<SubjectSpectra.Fits>> series = new ArrayList<>();
    for (SubjectStage.Stored<SubjectSpectra.Outline> subject : subjects) {
      String key = subject.key();
      Recipe recipe =
          Recipe.of("rhythms", SubjectSpectra.Fits.class)
              .with("the spectra", key)
              .with("the range of the fit", range);
      series.add(
          new Cases.Series<>(
              recipe, 1, 1, store -> index -> store.get(key, SubjectSpectra.class).fits(range)));
    }
    Iterator<List<SubjectSpectra.Fits>> fits =
        Cases.runBrief(run, "Fits of spectra", series, SubjectSpectra.Fits.class).iterator();
    return new CohortRhythms(
        plan,
        common,
        range,
        subjects.stream().map(one -> new Member(one, fits.next().get(0))).toList());
  }

  private static FitRange passedBy(
      List<SubjectStage.Stored<SubjectSpectra.Outline>> all, CommonBand common) {
    double[] cutOffs = all.stream().mapToDouble(one -> one.summary().cutOff()).sorted().toArray();
    return stated(all.stream(), common).upTo(cutOffs[(int) (CUT_OFF_SHARE * cutOffs.length)]);
  }

  private static FitRange stated(
      Stream<SubjectStage.Stored<SubjectSpectra.Outline>> all, CommonBand common) {
    FitRange passed =
        FitRange.within(
            all.filter(one -> !common.odd().contains(one.name()))
                .map(one -> one.summary().passed())
                .reduce(PassBand.ALL, PassBand::and));
    return new FitRange(Math.max(passed.low(), common.alike().low()), passed.high())
        .upTo(common.alike().high());
  }

  /** What the headers, the sampling rates and the windows leave of the usual range. */
  FitRange stated() {
    return stated(members.stream().map(Member::stored), common);
  }

  /** Where the dominant rhythm could be found. */
  FitRange sought() {
    return range.and(new FitRange(SpectrumFit.DOMINANT.low(), SpectrumFit.DOMINANT.high()));
  }

  List<String> labels() {
    return plan.atlas().regions().labels();
  }

  /** The names of some of the recordings. */
  List<String> names(Predicate<Member> kind) {
    return members.stream().filter(kind).map(Member::name).toList();
  }

  /** Those whose spectra a filter bends within the range. */
  List<String> filtered() {
    return names(
        one -> {
          PassBand passed = one.outline().passed();
          return range.low() < passed.low()
              || range.high() > Math.min(passed.high(), BEYOND_CUT_OFF * one.outline().cutOff());
        });
  }

  /** Over the recordings, of each one's median over its parcels. */
  double percentile(ToDoubleFunction<SpectrumFit> value, double percent) {
    return Percentile.of(members.stream().mapToDouble(one -> one.median(value)).toArray(), percent);
  }

  /** Each parcel's median over the recordings. */
  double[] byParcel(ToDoubleFunction<SpectrumFit> value) {
    double[] medians = new double[labels().size()];
    Arrays.setAll(
        medians,
        parcel ->
            Percentile.median(
                members.stream()
                    .map(one -> one.fits.parcels().get(parcel))
                    .mapToDouble(value)
                    .toArray()));
    return medians;
  }

  /** Of the parcels' fits in all recordings. */
  long count(Predicate<SpectrumFit> kind) {
    return members.stream().mapToLong(one -> one.count(kind)).sum();
  }

  /** Over the recordings, as in "12 to 15". */
  String spread(ToDoubleFunction<SubjectSpectra.Outline> figure) {
    return Words.range(members.stream().map(Member::outline).mapToDouble(figure));
  }

  List<RecordedChannels.Noise> noises() {
    return members.stream().map(one -> one.outline().noise()).distinct().toList();
  }

  List<Account> accounts() {
    return members.stream().map(one -> one.outline().accounts().get(0)).toList();
  }
}
