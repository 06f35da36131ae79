@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param Accounts accounts
# Channels and seconds
What each recording holds and what was used, the least first. A sensor is excluded if you, the file
or the cleaning left it out, and lost if it could not be used. Other channels are triggers, EOG and
the like. channels_used.tsv and seconds_used.tsv account for each channel and each stretch.
${all(accounts.overview())}
${all(accounts.reasons("Why the rest was not used"))}

@if(!accounts.disturbed().isEmpty())
  # Lines and drift
  Narrow lines or slow drift were found in ${accounts.disturbed().size()} of
  ${count(accounts.recordings().size(), "recording")}, and subtracted before anything was estimated.
  A line stays if it is locked to the events, or named in --keep-lines: give that for a steady-state
  response. interference.tsv has each with its size.
  ${accounts.interference("By recording")}
@endif
