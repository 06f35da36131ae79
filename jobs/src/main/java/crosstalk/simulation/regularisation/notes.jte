@import static crosstalk.fault.Words.*
@import static crosstalk.simulation.regularisation.science.SweepResults.Data.*
@import crosstalk.simulation.regularisation.science.SweepAdvice
@param SweepReport report
!{var results = report.results(); int components = report.advice().localisation().count();}
@for(var choice : report.advice().both())
  @if(choice.count() == 0)
    For ${choice.purpose()}: ${SweepReport.reason(choice)}.
  @elseif(report.isAtAnEnd(choice))
    The value for ${choice.purpose()} lies at an end of the sweep, and a better one may lie beyond.
    Widen --sweep.
  @endif

@endfor
@if(results.data().contains(RECORDED) && SweepAdvice.deciding(results) == SIMULATED)
  The recordings have ${count(results.dipolar(RECORDED).size(), "dipolar component")}, too few to
  choose the value for localisation. Longer or cleaner recordings, or more subjects, give more.
@endif

@if(components > 0 && components < SweepAdvice.FEW_COMPONENTS)
  The value for localisation rests on only ${count(components, "dipolar component")}. More --repeats
  give more.
@endif

@if(!report.withoutCovariance().isEmpty())
  There is no covariance for ${some(report.withoutCovariance())}, so the sensors' noise is taken to
  be independent.
@endif

@if(!report.tooCoarse().isEmpty())
  The sources of ${some(report.tooCoarse())} lie too far apart for clusters of 8 mm to mean much. A
  finer source space would mend that.
@endif
