@import crosstalk.group.MissingPeaks
@import static crosstalk.fault.Words.*
@param GroupReport report
!{var limits = report.limits();}
@if(report.findings().amounts().biasFindings())
  @template.job.group.amounts(report) Estimate in blocks of one length, as connectivity and links do
  by default, or from equally many epochs of each recording (--epochs).
@endif

@if(limits.partial() > 0 || limits.untested() > 0)
  !{var tooShort = report.findings().amounts().tooShort();}
  @if(tooShort.isEmpty())
    Some people lack some parcels or edges.
  @else
    What was estimated in blocks is tested without ${some(tooShort)}, which
    ${tooShort.size() == 1 ? "fills" : "fill"} none.
  @endif
  Of ${count(limits.tests(), "test")}, ${limits.partial()}
  rest on those who have them, and ${limits.untested()} were not made as too few do; the column
  people in tests.tsv has the counts.
@endif

@if(MissingPeaks.of(report.analysis()).filter(one -> one.goesWithTest(report.analysis())).isPresent())
  @template.job.group.missingPeaks(report.analysis())
@endif
