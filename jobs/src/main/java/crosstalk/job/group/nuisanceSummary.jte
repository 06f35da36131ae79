@import static crosstalk.fault.Words.*
@param GroupReport report
!{var nuisance = new NuisanceReport(report.findings());}
!{var contrast = nuisance.contrast();}
!{var differing = nuisance.differing();}
@if(differing.isEmpty())
  Nothing in the section Besides the brain
  ${contrast.isSlope() ? "goes with " + contrast.column() : "differs"} significantly.
@else
  The recordings themselves differ, @template.job.group.across(contrast), in ${list(differing)}.
@endif
@if(nuisance.isOfEarlierRelease())
  These results come from a release that did not measure ${list(nuisance.unmeasured())}, so nothing
  was checked against them. Run the analysis again to have them.
@elseif(!nuisance.unmeasured().isEmpty())
  These sensors and frequencies give no measure of ${list(nuisance.unmeasured())}, so nothing was
  checked against ${nuisance.unmeasured().size() > 1 ? "them" : "it"}.
@endif
