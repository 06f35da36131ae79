@import crosstalk.group.Finding
@import crosstalk.group.Finding.Verdict
@import crosstalk.group.Findings.RegionEffect
@import crosstalk.group.Flag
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
!{String change = contrast.isSlope() ? "association" : "difference";}
!{String changeIn = contrast.isSlope() ? "association with" : "difference in";}
!{Content tooFew = @`${capital(people(design.people().size()))} cannot reach significance: the
  smallest p that this design can give is ${report.limits().smallestP()}.`;}
!{Function<RegionEffect, Content> effect = one -> @`${phrases.name(one.mean().family())} in
  ${one.region()} @template.job.group.direction(contrast, one.mean().estimate().sign()),
  @template.job.group.size(design, one.mean())`;}
<%-- The lead. --%>
@if(report.hasTooFewPeople())
  ${tooFew}
  @for(RegionEffect largest : first(1, findings.largestEffects()))
    The largest effect is that ${effect.apply(largest)}.
  @endfor
@elseif(report.nothingHolds() && contrast.isSlope())
  No association with ${contrast.column()} holds after correction for all tests, in
  ${people(design.people().size())}.
@elseif(report.nothingHolds())
  No difference between ${contrast.added()} and ${contrast.subtracted()} holds after correction for
  all tests, in ${people(design.people().size())}.
@endif
!{var ofParcels = report.headlinesOfParcels();}
!{var ofNetworks = report.headlinesOfNetworks();}
@if(!ofParcels.isEmpty())
  @template.job.group.headlines(report, ofParcels, 3, true)
@endif
@if(!ofNetworks.isEmpty())
  @template.job.group.headlines(report, ofNetworks, 2, ofParcels.isEmpty())
@elseif(findings.isBlockedBy(Flag.AMOUNT))
  No ${changeIn} connectivity is reported, as what looks like one could come from unequal amounts
  of data
  @if(findings.isBlockedBy(Flag.POWER))
    or from a difference in power
  @endif
  .
@elseif(findings.isBlockedBy(Flag.POWER))
  No ${changeIn} connectivity is reported, as what looks like one could come from a difference in
  power.
@elseif(!report.nothingHolds())
  No ${changeIn} connectivity holds after correction.
@endif

# Findings
@for(Finding finding : report.inFull())
  @template.job.group.finding(report, finding)

@endfor
!{var further = report.further();}
!{var briefly = first(6, further);}
!{int unnamed = further.size() - briefly.size();}
@if(!further.isEmpty())
  Further,
  ${joined("; ", briefly, one -> @`@template.job.group.headline(report, one, false, false)`)}.
  @for(String noun : report.shares(briefly))
    Relative ${noun} is a share of the whole, so a change in one band moves the others.
  @endfor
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
@elseif(report.nothingHolds())
  No ${change} holds after correction for all tests. That does not show that there is none.
@endif

@if(!findings.largestEffects().isEmpty())
  The largest effects, which are not significant:
  ${joined("; ", findings.largestEffects(), effect)}.
@endif

!{var byAmount = findings.flagged(Flag.AMOUNT);}
!{var byPower = findings.flagged(Flag.POWER);}
!{Function<Finding, String> name = one -> phrases.name(one.family());}
@if(!byAmount.isEmpty() || !byPower.isEmpty())
  Some results are flagged, and do not count as findings.
  @if(!byAmount.isEmpty())
    Unequal amounts of data could explain results in ${named(byAmount, name)}.
  @endif
  @if(!byPower.isEmpty())
    A difference in power could explain results in ${named(byPower, name)}.
  @endif
  The section Checks lists them.
@endif

!{var weaker = findings.ranked(Verdict.WEAKER);}
@if(!weaker.isEmpty())
  Weaker signs pass the correction within their own family, but not that over all
  ${report.analysis().correctedOver()} families, and chance gives a few such. They count only if
  they were predicted: ${named(weaker, one -> phrases.trend(contrast, one))}.
@endif

@template.job.group.sensitivity(report)
* The design: @template.job.group.design(design).
