@import crosstalk.group.Finding
@import crosstalk.group.Findings.RegionEffect
@import crosstalk.report.Prose
@import gg.jte.Content
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.Phrases.*
@param GroupReport report
!{var findings = report.findings();}
!{var design = report.design();}
!{var contrast = design.contrast();}
!{String other = findings.expected().significant().isEmpty() ? "" : "other ";}
!{boolean isAssociation = contrast.isSlope() && !contrast.isInteraction();}
!{String change =
  other + (contrast.isInteraction() ? "interaction" : isAssociation ? "association" : "difference");}
!{String changeIn = change + (isAssociation ? " with" : " in");}
!{Content tooFew = @`${capital(people(design.people().size()))} cannot reach significance: the
  smallest p that this design can give is ${report.limits().smallestP()}.`;}
!{Function<RegionEffect, Content> effect = one -> @`@template.job.group.regionEffect(report, one)`;}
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
  No ${other}${Prose.text(@`@template.job.group.tested(contrast)`)} holds after correction for all tests, in
  ${people(design.people().size())}.
@elseif(nothingDiffers)
  No ${change} between ${contrast.added()} and ${contrast.subtracted()} holds after correction for
  all tests, in ${people(design.people().size())}.
@endif
!{var ofParcels = report.headlinesOfParcels();}
!{var ofNetworks = report.headlinesOfNetworks();}
@if(!ofParcels.isEmpty())
  @template.job.group.headlines(report, ofParcels, 3, true)
  @template.job.group.scale(first(3, ofParcels).stream().map(Finding::family))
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

@if(report.analysis().measured().spectra().isEmpty()
    && findings.holding().stream().anyMatch(one -> one.family().isAbsolutePower()))
  These results have no spectra, so a change in one band was not told from a gain, a tilt or a shift
  of the peak. A study has them, or run activity and give --activity.
@endif

@if(report.hasTooFewPeople())
  @template.job.group.tooFew(report)
@elseif(nothingDiffers)
  No ${change} holds after correction for all tests. That does not show that there is none.
@endif

@if(!findings.largestEffects().isEmpty())
  The largest effects, which are not significant:
  ${joined("; ", findings.largestEffects(), effect)}.
@endif

@template.job.group.nuisanceSummary(report, java.util.List.of(report))

@template.job.group.sensitivity(report)
* The design: @template.job.group.design(design).
