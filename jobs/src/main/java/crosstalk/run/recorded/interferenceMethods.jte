@import crosstalk.recording.screening.Account
@import static crosstalk.fault.Words.count
@param java.util.List<Account> recordings
!{long lines = recordings.stream().filter(one -> one.removed().anyMatch(it -> !it.isDrift())).count();}
!{long drift = recordings.stream().filter(one -> one.removed().anyMatch(it -> it.isDrift())).count();}
@if(lines > 0)
  Narrow spectral lines were regressed out of ${count(lines, "recording")}.
@endif
@if(drift > 0)
  Slow drift was subtracted from ${count(drift, "recording")}.
@endif
