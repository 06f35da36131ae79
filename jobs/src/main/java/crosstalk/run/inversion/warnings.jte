@import static crosstalk.fault.Words.*
@import crosstalk.sensors.Modality
@param InvertedCohort cohort
!{var lacking = cohort.withUnmatchedChannels();}
@if(!lacking.isEmpty())
  Channels that the covariance lacks were left out for ${InvertedCohort.names(lacking)}, such as
  ${some(lacking.get(0).summary().unmatched())}.

@endif
@for(Modality modality : Modality.values())
  !{var capped = cohort.capped(modality);}
  @if(!capped.isEmpty())
    The stated ${modality} rank of ${cohort.inversion().inverse().statedRank(modality)} was capped
    at the measured one (${capped.get(0).summary().rank(modality)} for the first) for
    ${InvertedCohort.names(capped)}.

  @endif
@endfor
@for(var subject : cohort.flagged())
  ${subject.member().name()} lies far from the cohort: ${String.join("; ", subject.flags())}. Check
  its covariance and coregistration.

@endfor
