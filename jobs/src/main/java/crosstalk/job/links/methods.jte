@import static crosstalk.fault.Words.count
@param CohortLinks cohort
!{var search = cohort.plan().search();}
Links were sought in each band, in
@if(Double.isFinite(search.seconds()))
  at most the first ${search.seconds()} usable seconds
@else
  all usable data
@endif
of each recording, by scanning the lagged coherence (Pascual-Marqui, 2007) of all pairs
of beamformer signals. The largest was tested against the maxima of ${search.flips()} random
reversals of the epochs in time, which corrects for the whole brain, and taken out of the
cross-spectrum before the next scan. Ends were fitted as dipoles, and put in order by the slope of
their phase (Nolte et al., 2008). Recurrence across people was tested by joining the ends anew at
random; each end counted for up to four parcels in which it may lie.
@if(cohort.blocks().most() > 1 || !cohort.blocks().tooShort().isEmpty())
  The strength that was compared between recordings was the mean over blocks of
  ${search.blockSeconds()} s, each with beamformers of its own.
@endif
@if(!cohort.blocks().tooShort().isEmpty())
  It was not tested in ${count(cohort.blocks().tooShort().size(), "shorter recording")}.
@endif

Nolte et al. (2008), “Robustly estimating the flow direction of information in complex physical
systems”

Pascual-Marqui (2007), “Instantaneous and lagged measurements of linear and nonlinear dependence
between groups of multivariate time series”
