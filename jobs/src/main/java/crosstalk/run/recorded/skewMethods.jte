@import static crosstalk.fault.Words.*
@param SkewReport report
In ${report.skewed()} of ${count(report.recordings(), "recording")}, the channels were delayed
against each other by up to ${fixed(report.widestMillis(), 1)} ms. The delays were estimated from
the broadband phase of the cross-spectrum, pooled over the recordings that shared them, and undone
by sinc interpolation before any channels were combined.
@if(report.rereferenced() > 0)
  From the ${report.rereferenced()} that had been re-referenced since, the pattern of the delays was
  taken out.
@endif
