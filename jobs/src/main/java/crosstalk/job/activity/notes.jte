@import crosstalk.rhythms.SpectrumFit
@import static crosstalk.fault.Words.*
@param CohortRhythms cohort
!{var range = cohort.range();}
!{var poor = cohort.names(one -> one.median(SpectrumFit::error) > SpectrumFit.POOR);}
@if(!range.isWideEnough())
  The recordings' filters, sampling rates and epochs leave too few frequencies to tell a spectrum's
  background from its peaks, so no spectrum was fitted.
@else
  @if(cohort.plan().range().isEmpty() && range.high() < cohort.stated().high())
    Spectra are fitted only up to ${range.high()} Hz. In
    ${count(cohort.names(one -> one.outline().cutOff() < cohort.stated().high()).size(), "recording")}
    the power falls away steeply below ${cohort.stated().high()} Hz, as after a low-pass that no
    header states. --fit-range sets another range.
  @endif

  @if(!cohort.filtered().isEmpty())
    A filter cuts into the range of the fit, ${range.low()} to ${range.high()} Hz, in
    ${some(cohort.filtered())}, and biases the offsets and exponents there. Give a narrower
    --fit-range.
  @endif

  @if(!poor.isEmpty())
    The spectra of ${some(poor)} are poorly fitted in the median parcel, with an error above
    ${SpectrumFit.POOR}. Too little data, an artefact or a bend in the background does that.
  @endif
@endif
