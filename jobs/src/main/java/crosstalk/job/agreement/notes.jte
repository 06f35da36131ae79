@import static crosstalk.fault.Words.*
@param AgreementChecks checks
!{var pair = checks.pair();}
!{var a = pair.runs().get(0);}
!{var b = pair.runs().get(1);}
@if(checks.atlasFilesDiffer())
  The atlases' files differ, though their parcels have the same names. Parcels are matched by name,
  so check that they are the same regions.

@endif
@for(RunPair.Unshared only : pair.unshared())
  Left out: the ${only.what()} that only ${only.run()} has, ${String.join(", ", only.quoted())}.

@endfor
@for(String band : checks.unequalBands())
  The band ${band} is ${a.limits(band)} Hz in ${pair.name(0)}, but ${b.limits(band)} Hz in
  ${pair.name(1)}.

@endfor
@for(String note : pair.directedNotes())
  ${note}

@endfor
@if(!pair.keptEpochs())
  Left out: regional ICCs over epochs, and the virtual electrodes' positions and time series, which
  ${list(checks.runsWithoutEpochs())} did not keep. Regional ICCs are over subjects instead. Run
  connectivity again with --keep epochs or time-series.

@elseif(a.keptTimeSeries() != b.keptTimeSeries())
  Left out: the time series, which ${pair.name(a.keptTimeSeries() ? 1 : 0)} did not keep. Run it
  again with --keep time-series.

@endif
@if(pair.keptEpochs() && !checks.withOtherRecordings().isEmpty())
  The runs read different recordings of ${some(checks.withOtherRecordings())}. Epochs are paired by
  their onsets, which means little unless both files hold one session.

@endif
@if(!checks.withoutVariance().isEmpty())
  There is no variance in either run, and so no ICC, for ${some(checks.withoutVariance())}.

@endif
@if(!checks.withUnevenParcels().isEmpty())
  For ${some(checks.withUnevenParcels())} a parcel has values in only one run. It is left out of its
  regional ICCs, but counts in that run's global values.

@endif
@if(pair.keptEpochs() && checks.withoutSharedEpochs().size() == pair.subjects().size())
  Left out: regional ICCs over epochs, and time series, as the runs share no epoch of one onset and
  length. Regional ICCs are over subjects instead.

@elseif(pair.keptEpochs())
  @if(!checks.withoutSharedEpochs().isEmpty())
    The runs share no epoch of ${some(checks.withoutSharedEpochs())}, who count in the global ICCs
    but not in those over epochs.

  @endif
  @if(!checks.overSubjectsOnly().isEmpty())
    Regional ICCs are over subjects where one epoch has no value: ${some(checks.overSubjectsOnly())}.

  @endif
  @if(a.keptTimeSeries() && b.keptTimeSeries() && !checks.withoutSeries().isEmpty())
    Left out: the time series of ${some(checks.withoutSeries())}, as there are none, or the runs
    have them at different rates.

  @endif
@endif
