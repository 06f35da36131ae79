@import static crosstalk.fault.Words.some
@param GroupJob.Plan plan
!{var summary = plan.results().summary();}
!{var skipped = summary.path("skipped").findValuesAsText("subject");}
@if(!skipped.isEmpty())
  There are no results of ${some(skipped)}, which ${summary.path("job").asText()} skipped.
@endif

@if(plan.cortex().isEmpty() && plan.results().networks().isPresent())
  The template or the atlas is not where connectivity had it, so nothing is drawn on the cortex.
  Give --subjects-dir or --atlas.
@endif
