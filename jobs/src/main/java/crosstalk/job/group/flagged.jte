@import crosstalk.group.Finding
@import crosstalk.group.Flag
@import gg.jte.Content
@import java.util.List
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.joined
@param GroupReport report
<%-- The lead's sentence on what is significant over the run, and flagged. --%>
!{var nuisance = new NuisanceReport(report.findings());}
!{String change = nuisance.contrast().isSlope() ? "what goes with " + nuisance.contrast().column() : "what differs";}
!{Function<Finding, String> name = one -> report.phrases().name(one.family())
  + (nuisance.isBesideAFinding(one) ? " in further " + one.family().type().element().noun() + "s" : "");}
!{Function<List<Finding>, Content> explained = some ->
  @`${String.join(" or ", nuisance.causesInFamily(some.get(0)).stream().map(Flag::cause).toList())}
  could explain ${change} in ${Phrases.named(some, name)}`;}
Flagged, and so no finding: ${joined("; ", nuisance.flagged(), explained)}.
