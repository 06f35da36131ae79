@import static crosstalk.fault.Words.*
@param CheckedStudy study
!{StudyPlan plan = study.plan();}
* find: ${study.recordings().summary()} in ${plan.data().name()}
* clean:
@if(plan.cleans(study.cohort()))
  bad channels, bad spans, blinks, saccades and heartbeats
@elseif(plan.cleaning().isPresent())
  as the table has it
@else
  not wanted
@endif
* forward:
@if(!plan.solvesHeads(study.cohort()))
  the table's own
@elseif(study.withOwnMri() == 0)
  the template's head
@elseif(study.withOwnMri() == study.cohort().members().size())
  each person's own MRI
@else
  their own MRI for ${count(study.withOwnMri(), "recording")}, else the template
@endif
* parcellate:
@if(plan.fitsParcels())
  parcels that cover the cortex, and that these sensors can tell apart
@elseif(plan.isOnCortex())
  the leakage between the ${study.atlas().regions().labels().size()} parcels of
  ${study.atlas().name()}
@else
  not for a volume
@endif
* connectivity: power, ${String.join(" and ", study.networks().analysis().measures())}, by
${study.networks().estimation().inverse().method()}

${study.bands()}
* activity: each parcel's spectrum, with its aperiodic background and its peaks
* links:
@if(plan.links().isPresent())
  the connections that pass a test, in each recording
@else
  not wanted
@endif
* group:
@if(study.design().isPresent())
  ${crosstalk.job.group.GroupJob.described(study.design().get().first())}
@else
  The cohort is described.
@endif
