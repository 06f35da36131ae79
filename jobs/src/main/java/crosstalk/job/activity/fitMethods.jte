@import crosstalk.rhythms.PowerSpectra
@import crosstalk.rhythms.SpectrumFit
@param CohortRhythms cohort
Power spectra were estimated from ${cohort.spread(one -> one.seconds())} s of each recording by
Welch's method, with overlapping Hann windows of ${cohort.spread(one -> one.windowSeconds())} s. A
parcel's spectrum was the mean of its sources' spectra
@if(cohort.plan().estimation().inverse().method().isBeamformer())
  , with each filter scaled to unit noise gain
@endif
.
@if(cohort.range().isWideEnough())
  From ${cohort.range().low()} to ${cohort.range().high()} Hz, the logarithm of each was modelled as
  an aperiodic background without a knee and up to ${SpectrumFit.MOST_PEAKS} Gaussian peaks (Donoghue
  et al., 2020), all fitted together by least squares. The peak frequency was the centre of gravity
  of the upper half of the dominant peak between ${cohort.sought().low()} and
  ${cohort.sought().high()} Hz, and was missing where there was none.
@endif
