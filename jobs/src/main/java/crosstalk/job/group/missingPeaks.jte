@import crosstalk.group.MissingPeaks
@import static crosstalk.fault.Words.*
@param crosstalk.group.GroupAnalysis analysis
@for(MissingPeaks peaks : MissingPeaks.of(analysis).stream().toList())
  Of ${count(peaks.spectra(), "spectrum", "spectra")} of parcels,
  ${count(peaks.missing(), "has", "have")} no dominant peak. Tests of its frequency and height rest
  on those who have one
  @if(peaks.untested() > 0)
    , and were not made in ${count(peaks.untested(), "parcel")} where too few do
  @endif
  .
  @if(peaks.goesWithTest(analysis))
    How often it is missing goes with what is tested (p = ${peaks.share().studentP()}, uncorrected),
    so those tests may understate a rhythm's loss.
  @endif
@endfor
