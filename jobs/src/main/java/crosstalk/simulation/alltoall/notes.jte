@param PairReport report
@if(!report.missedLeadfields().isEmpty())
  This head has too few dipole pairs whose fields correlate at
  ${String.join(", ", report.missedLeadfields())}, so the nearest stand in. The table of cases gives
  their own correlation.
@endif
