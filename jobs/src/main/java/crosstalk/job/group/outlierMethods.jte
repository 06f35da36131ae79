@import static crosstalk.fault.Words.count
@param ScreenedStudy study
@if(!study.leftOut().isEmpty())
  Before the test, ${count(study.leftOut().size(), "recording was", "recordings were")} left out, as
  the median power over bands and parcels lay more than five robust standard deviations from that of
  the cohort or of the same person's other recordings.
@endif
