@import crosstalk.group.Expectations.Outcome
@import crosstalk.group.Expectations.Result
@import crosstalk.group.Expectations.Verdict
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@param ExpectedReport report
!{Function<Result, Content> said = one -> @`@template.job.group.expectedResult(report, one)`;}
@for(Outcome outcome : report.expected().outcomes())
  !{var verdict = outcome.verdict();}
  !{var shown = outcome.shown();}
  !{String p = "p = " + rounded(outcome.p());}
  !{boolean single = outcome.testsOneValue();}
  The expectation ${outcome.expectation().toString()}
  @if(verdict == Verdict.HOLDS)
    holds (${p}): ${joined("; ", first(2, shown), said)}
    @if(shown.size() > 2)
      ; and ${shown.size() - 2} more below
    @endif
    .
  @elseif(verdict == Verdict.FLAGGED)
    is significant (${p}) but flagged, and so no finding: ${joined("", first(1, shown), said)},
    which ${String.join(" or ", shown.get(0).flags().stream().map(flag -> flag.cause()).toList())}
    could explain.
  @elseif(verdict == Verdict.OTHER_DIRECTION)
    does not hold, and the ${single ? "estimate" : "clearest estimate"} is in the other direction:
    ${joined("", shown, said)}.
  @elseif(verdict == Verdict.NOT_SIGNIFICANT)
    does not hold (${p}). The ${single ? "estimate" : "clearest estimate"}, which chance could give,
    is that ${joined("", shown, said)}.
  @elseif(outcome.unresolved().isEmpty())
    could not be tested, as too few people have it, or its values do not vary.
  @elseif(outcome.unresolved().stream().allMatch(mean -> mean.isOfLinks()))
    could not be tested, as no link that enough people share tells of that region.
  @else
    could not be tested, as the run's parcels do not cover its regions, or cannot tell them apart.
  @endif
@endfor
@template.job.group.scale(
  report.expected().significant().stream().flatMap(one -> one.finding().stream()).map(one -> one.family()))
@if(report.expected().families() > 1)
  The correction is over the expectations alone; all else is exploratory.
@else
  All else is exploratory.
@endif
