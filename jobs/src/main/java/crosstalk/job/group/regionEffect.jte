@param GroupReport report
@param crosstalk.group.Findings.RegionEffect effect
!{var design = report.design();}
!{var mean = effect.mean();}
${report.phrases().name(mean.family())} in ${effect.region()}
@if(design.contrast().hasSimpleEffects())
  @template.job.group.interaction(design, mean)
@else
  @template.job.group.direction(design.contrast(), mean.estimate().sign()),
  @template.job.group.size(design, mean)
@endif
