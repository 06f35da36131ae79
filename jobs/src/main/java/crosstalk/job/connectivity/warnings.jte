@import static crosstalk.fault.Words.*
@param ConnectivitySummary.Coverage subject
@if(!subject.missing().isEmpty())
  No source lies in ${some(subject.missing())}, so their values are missing.

@endif
@if(subject.takesMaxima())
  Leakage is judged on the parcels' mean signals. max-after takes their most alike sources, which
  for neighbours lie side by side, so its unmarked edges may be leakage too.

@endif
@if(subject.parcels() > subject.rank())
  The data have rank ${subject.rank()}, so the signals of ${subject.parcels()} parcels cannot all be
  independent.

@endif
