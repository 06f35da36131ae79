@import crosstalk.group.Influence
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@param GroupReport report
!{Function<Influence, String> who = one ->
  list(one.people().stream().map(name -> quote(name)).toList());}
!{Function<Influence, Content> change = one -> @`from ${decimals(one.test().estimate().t(), 1)} to
  ${decimals(one.without().t(), 1)}`;}
@for(Influence one : report.upheld())
  The result in ${report.phrases().name(one.family())} rests on ${people(one.people().size())}:
  without ${who.apply(one)}, t goes ${change.apply(one)}.
@endfor
@for(Influence one : report.hidden())
  That rests on ${people(one.people().size())} with unusual values: without ${who.apply(one)}, t for
  ${report.phrases().name(one.family())} in
  ${report.findings().places().name(one.family(), one.test().column())} goes ${change.apply(one)},
  and would pass. Look at those recordings; leaving people out after a test makes no finding.
@endfor
