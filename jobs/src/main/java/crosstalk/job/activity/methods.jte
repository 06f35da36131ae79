@import crosstalk.run.recorded.Choices
@param CohortRhythms cohort
!{var plan = cohort.plan();}
@template.run.recorded.interferenceMethods(cohort.accounts())
@if(!plan.estimation().epoching().events().isEmpty())
  Epochs began ${plan.estimation().epoching().start()} s after the events
  ${String.join(", ", plan.estimation().epoching().events())}, and were pooled.
@endif
@template.run.recorded.inverseMethods(plan.estimation(), cohort.noises())
They were gathered in ${cohort.labels().size()} parcels of ${Choices.name(plan.atlas().name())}.
@template.job.activity.fitMethods(cohort)

@if(cohort.range().isWideEnough())
  Donoghue et al. (2020), “Parameterizing neural power spectra into periodic and aperiodic
  components”
@endif
