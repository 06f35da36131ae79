@import crosstalk.group.Finding
@import crosstalk.group.Findings.RegionEffect
@import crosstalk.quantity.Trait
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@param GroupReport report
!{var findings = report.findings();}
!{var design = report.design();}
!{var contrast = design.contrast();}
!{var phrases = report.phrases();}
!{double significance = report.analysis().settings().significance();}
!{String other = findings.expected().significant().isEmpty() ? "" : "other ";}
!{String change = other + (contrast.isSlope() ? "association" : "difference");}
!{String changeIn = change + (contrast.isSlope() ? " with" : " in");}
!{Content tooFew = @`${capital(people(design.people().size()))} cannot reach significance: the
  smallest p that this design can give is ${report.limits().smallestP()}.`;}
!{Function<RegionEffect, Content> effect = one -> @`${phrases.name(one.mean().family())} in
  ${one.region()} @template.job.group.direction(contrast, one.mean().estimate().sign()),
  @template.job.group.size(design, one.mean())`;}
!{var blocked = findings.blocked();}
!{boolean nothingDiffers = report.nothingHolds() && blocked.isEmpty();}
<%-- The lead. --%>
@if(!findings.expected().isEmpty())
  @template.job.group.expectedLead(new ExpectedReport(findings))
@endif
@if(report.hasTooFewPeople())
  ${tooFew}
  @for(RegionEffect largest : first(1, findings.largestEffects()))
    The largest effect is that ${effect.apply(largest)}.
  @endfor
@elseif(nothingDiffers && contrast.isSlope())
  No ${change} with ${contrast.column()} holds after correction for all tests, in
  ${people(design.people().size())}.
@elseif(nothingDiffers)
  No ${change} between ${contrast.added()} and ${contrast.subtracted()} holds after correction for
  all tests, in ${people(design.people().size())}.
@endif
!{var ofParcels = report.headlinesOfParcels();}
!{var ofNetworks = report.headlinesOfNetworks();}
@if(!ofParcels.isEmpty())
  @template.job.group.headlines(report, ofParcels, 3, true)
  @if(first(3, ofParcels).stream().anyMatch(one -> one.family().has(Trait.MEASURES_SCALE)))
    An amplifier or a skull changes the scale as well as a brain does.
  @endif
@endif
@if(!ofNetworks.isEmpty())
  @template.job.group.headlines(report, ofNetworks, 2, ofParcels.isEmpty())
@elseif(!report.nothingHolds() && report.testsConnectivity()
    && blocked.stream().allMatch(one -> one.family().isOfActivity()))
  No ${changeIn} connectivity holds after correction
  @if(report.changes().explainsCoupling())
    , beyond what the peak's shift could give
  @endif
  .
@endif
@if(!blocked.isEmpty())
  @template.job.group.flagged(report)
@endif
@if(!blocked.isEmpty() && report.nothingHolds())
  Nothing else holds after correction for all tests, in ${people(design.people().size())}.
@endif
@template.job.group.influence(report)

# Findings
@if(!findings.expected().isEmpty())
  @template.job.group.expected(new ExpectedReport(findings))
@endif
@for(Finding finding : report.inFull())
  @template.job.group.finding(report, finding)

@endfor
!{var further = report.further();}
!{var briefly = first(6, further);}
!{int unnamed = further.size() - briefly.size();}
@if(!further.isEmpty())
  Further,
  ${joined("; ", briefly, one -> @`@template.job.group.headline(report, one, false, false)`)}.
  @if(unnamed > 0)
    The section Checks lists these and ${unnamed} more.
  @endif
@endif

@if(report.hasTooFewPeople())
  ${tooFew} A p of ${significance} takes at least ${people(design.fewestPeople(significance))}
  @if(contrast.isSlope())
    whose scores differ
  @elseif(design.groups() > 1)
    in each of ${spelt(design.groups())} equal groups
  @endif
  . So nothing here is a finding, however large.
@elseif(nothingDiffers)
  No ${change} holds after correction for all tests. That does not show that there is none.
@endif

@if(!findings.largestEffects().isEmpty())
  The largest effects, which are not significant:
  ${joined("; ", findings.largestEffects(), effect)}.
@endif

@template.job.group.nuisanceSummary(report)

@template.job.group.sensitivity(report)
* The design: @template.job.group.design(design).
