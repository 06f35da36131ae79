@import crosstalk.group.Flag
@import static crosstalk.fault.Words.*
@param GroupReport report
@param java.util.List<GroupReport> tests
!{var nuisance = new NuisanceReport(report.findings());}
!{var contrast = nuisance.contrast();}
!{var differing = tests.stream().map(test -> new NuisanceReport(test.findings()))
  .filter(own -> !own.differing().isEmpty()).toList();}
!{boolean shifted = tests.stream().anyMatch(test -> test.findings().showsShift()
  && test.findings().blocked().stream().anyMatch(one -> one.flags().contains(Flag.POSITION)));}
@if(!differing.isEmpty())
  The recordings themselves differ, ${GroupReport.joined("; and ", differing, own ->
    @`@template.job.group.across(own.contrast()), in ${list(own.differing())}`)}.
@elseif(!shifted && !report.hasTooFewPeople() && !nuisance.examples().isEmpty())
  The recordings themselves show no clear and sizeable
  ${contrast.isSlope() ? "change with " + contrast.column() : "difference"} in
  ${String.join(", ", nuisance.examples())} or anything else that was measured of them.
@endif
@if(shifted)
  Across the spectrum, power rises in one part of the cortex as it falls in another, which a cap or a
  head in another position would give.
@endif
@if(nuisance.isOfEarlierRelease())
  These results come from a release that did not measure ${list(nuisance.unmeasured())}, so nothing
  was checked against them. Run the analysis again to have them.
@elseif(!nuisance.unmeasured().isEmpty())
  These sensors and frequencies give no measure of ${list(nuisance.unmeasured())}, so nothing was
  checked against ${nuisance.unmeasured().size() > 1 ? "them" : "it"}.
@endif
