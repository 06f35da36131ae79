@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.all
@param InvertedCohort cohort
!{var inverse = cohort.inversion().inverse();}
${count(cohort.size(), "subject")} from ${cohort.inversion().cohort().table().fileName()}, on
${cohort.inversion().template().name()}.

${list(cohort.modalities())}; ${inverse.method()} with SNR ${inverse.snr()}, loose
${inverse.loose()} and
@if(inverse.depth() == 0)
  no depth weighting.
@else
  depth ${inverse.depth()}.
@endif
# Subjects
Rank is the number of independent signals left after projectors, MaxFilter, ICA and the average
reference, measured from each noise covariance. Lost sources are those that the forward solution
dropped for lying too near the skull.
${all(cohort.listing("that are flagged or have the lowest rank"))}
