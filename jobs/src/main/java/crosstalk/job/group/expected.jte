@import crosstalk.group.Expectations.Outcome
@import crosstalk.group.Expectations.Result
@import crosstalk.group.Gazetteer.Cover
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.*
@param ExpectedReport report
!{var expected = report.expected();}
## Expected
@for(Outcome outcome : expected.outcomes())
  !{var expectation = outcome.expectation();}
  @if(!outcome.results().isEmpty())
    !{Result best = outcome.shown().get(0);}
    ${expectation.toString()} had a ${expectation.direction() == 0 ? "two" : "one"}-sided test of
    @if(best.region().isEmpty() && outcome.testsOneValue())
      its one value
    @elseif(best.region().isEmpty())
      each ${best.source().type().element().noun()} alone
    @else
      ${best.region().get().sides().size() > 1 ? "the difference of two means" : "one mean"}
    @endif
    @if(outcome.families() > 1)
      , in each of ${outcome.families()} families
    @endif
    .
    @if(best.finding().filter(found -> found.connected()).isPresent())
      Its p is that of a network as a whole, and proves none of the edges alone.
    @endif
    @if(best.region().isPresent() && best.region().get().isOfLinks())
      For ${report.phrases().name(best.source())} it took ${some(report.links(best.region().get()))}.
    @elseif(best.region().isPresent())
      @for(Cover cover : best.region().get().covers())
        @if(!cover.isClose())
          For ${cover.region()} it took ${ExpectedReport.weighed(cover)}, of which only
          ${percent(cover.inside())} lies in that region.
        @elseif(!ExpectedReport.weighed(cover).equals(cover.region()))
          For ${cover.region()} it took ${ExpectedReport.weighed(cover)}.
        @endif
      @endfor
      @if(ExpectedReport.isCoarse(best.region().get()))
        So the result is one of that wider area, in which a change of the region alone is diluted.
      @endif
    @endif
    @for(Result result : outcome.shown())
      @if(report.alsoFound(result).isPresent())
        !{var same = report.alsoFound(result).get();}
        !{String extent = extent(same);}
        The exploratory test finds this change of ${report.phrases().name(same.family())} too
        @if(!extent.isEmpty())
          , in ${extent}
        @endif
        (p = ${rounded(same.pRun())} after correction for all tests).
      @elseif(result.finding().isPresent() && report.explanation(result).isPresent())
        The exploratory test puts the result in ${report.phrases().name(result.source())} down to a
        change of ${report.phrases().name(report.explanation(result).get())}.
      @endif
    @endfor
  @endif

@endfor
@if(!report.findings().analysis().isSignificant(expected.smallestP()))
  With so few people no expectation can hold: the smallest p is ${expected.smallestP()}.
@endif
@if(report.rows().size() > 12)
  ${folded("Each family that was expected", @`${report.listing()}`)}
@else
  ${report.listing()}
@endif

## Exploratory
