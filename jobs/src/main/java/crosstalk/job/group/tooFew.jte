@import static crosstalk.fault.Words.capital
@import static crosstalk.job.group.Phrases.*
@param GroupReport report
!{var design = report.design();}
!{var settings = report.analysis().settings();}
${capital(people(design.people().size()))} cannot reach significance: the smallest p that this design
can give is ${report.limits().smallestP()}. A p of ${settings.significance()} takes at least
${people(design.fewestPeople(settings.significance() * settings.share()))}
@if(design.groups() > 1)
  in each of ${spelt(design.groups())} equal groups
@elseif(design.contrast().isSlope())
  whose scores differ
@endif
. So nothing here is a finding, however large.
