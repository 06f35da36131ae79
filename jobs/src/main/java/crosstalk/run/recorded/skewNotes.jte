@import static crosstalk.fault.Words.*
@param SkewReport report
@for(SkewReport.Entry entry : report.shown())
  In ${entry.rows().size()} of ${count(report.recordings(), "recording")}
  (${some(entry.subjects())}), the channels were not sampled at one instant but ${entry.how()}, over
  ${fixed(entry.spreadMillis(), 1)} ms in all. That would pass for lagged connections, so it was
  undone; see skew.tsv.
  @if(Double.isFinite(entry.amplifier().highest()))
    Above ${fixed(entry.amplifier().highest(), 1)} Hz these files do not have those delays, and were
    left as they are: they seem to hold aliases or images there, so distrust such bands.
  @endif

@endfor
@if(report.unshown() > 0)
  skew.tsv has ${count(report.unshown(), "more amplifier")} whose delays were undone.
@endif

@if(report.rereferenced() > 0)
  In ${count(report.rereferenced(), "recording")}, the electrodes were given another reference after
  they had been sampled in turn. That cannot be wholly undone, so one pattern was taken out of each.
@endif
