@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@import static crosstalk.simulation.alltoall.science.PairSweep.*
@import crosstalk.simulation.alltoall.science.PairSweep
@import java.util.List
@param PairReport report
${count(report.cases().size(), "case")} on the head '${report.plan().head().name()}':
${report.lattice().size()} voxels ${1e3 * report.lattice().step()} mm apart, and
${report.simulator().background().rows()} channels. A hit is a cluster that comes within 20 mm of
both dipoles together; every other cluster is a false positive.

# One case
Two dipoles (rings) correlate at 0.5, at a signal-to-noise ratio of 15. Red pairs are stronger in
the active condition, and blue ones in the control. The darker the grey, the sharper the filters.
${all(report.example())}

@if(report.has(MAIN))
  # Smoothing
  Exact covariances, white noise and separate filters. Schoffelen and Gross found hit rates of 7 to
  10% and about 10 false positives without smoothing, and 50 to 60% and 1.2 with it. Strokes span
  two standard errors each way.
  ${report.figures(MAIN)}
@endif
@if(report.has(HOMOGENEOUS))
  # Fixed widths
  One width everywhere, at 200 pairs and a signal-to-noise ratio of 15. The paper found 70% with
  adaptive smoothing, less with every fixed width, and about 20% at 40 mm.
  ${report.figures(HOMOGENEOUS)}
@endif
@if(report.has(NOISE))
  # Brain noise
  @if(report.simulator().recorded().isEmpty())
    No recording was given, so this noise is simulated: dipoles all over the cortex, and a tenth of
    sensor noise, in 25,000 samples for each condition.
  @else
    Each condition has the covariance of a random half of the recording's
    ${count(report.simulator().recorded().get(0).count(), "epoch")}.
  @endif
  It has the white noise's Frobenius norm. In the paper, real noise raised both hits and false
  positives.
  ${report.figures(NOISE)}
@endif
@if(report.has(AMPLITUDE))
  # Unequal amplitudes
  The dipoles are weaker or stronger in the control. In the paper, any change cost hits and added
  false positives.
  ${report.figures(AMPLITUDE)}
@endif
@if(report.has(FILTERS))
  # Common or separate filters
  Not in the paper: covariances estimated from finite data, with adaptive smoothing, 200 pairs and a
  signal-to-noise ratio of 10. The weaker control has 10,000 samples.
  ${report.figures(FILTERS)}
@endif

# Advice
@for(PairSweep sweep : List.of(MAIN, FILTERS))
  @if(report.has(sweep))
    !{var best = report.ranked(sweep).get(0); var other = report.ranked(sweep).get(1);}
    ${sweep == MAIN ? "--smoothing" : "--filters"} ${best.curve()} found the pair in
    ${percent(best.hitRate())} of cases, with ${fixed(best.falsePositives(), 1)} false positives;
    ${other.curve()} found it in ${percent(other.hitRate())}, with
    ${fixed(other.falsePositives(), 1)}.

  @endif
@endfor
@if(report.has(FILTERS))
  !{var first = report.totals(FILTERS).get(0); var second = report.totals(FILTERS).get(1);}
  The sign was right in ${first.rightSigns()} of ${first.hits()} hits with ${first.curve()} filters
  and ${second.rightSigns()} of ${second.hits()} hits with ${second.curve()} filters. Common filters
  can reverse two sources that are coupled without a lag, so a cluster's sign is taken from each
  condition's own filters.
@endif

A threshold always leaves clusters. Give all-to-all recordings rather than covariances, and believe
those that its permutation test supports.
