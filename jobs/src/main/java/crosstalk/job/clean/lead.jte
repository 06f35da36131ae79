@import static crosstalk.fault.Words.*
@param CleanReport report
@if(report.kept().isEmpty())
  Too little was left of every subject.
@else
  ${count(report.kept().size(), "recording keeps", "recordings keep")}
  ${fixed(report.percentOfChannelsKept(), 1)}% of the channels and
  ${fixed(report.percentOfTimeKept(), 1)}% of the time.
  @if(report.stopped() > 0)
    Too little was left of ${report.stopped()} more.
  @endif
@endif
