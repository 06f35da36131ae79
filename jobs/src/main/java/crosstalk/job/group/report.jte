@import crosstalk.group.TestedFamily
@import crosstalk.quantity.Element
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.report.Prose.*
@param GroupReport report
!{var analysis = report.analysis();}
!{var contrast = report.design().contrast();}
!{Function<TestedFamily, String> title = tested -> report.phrases().title(tested.family());}
@template.job.group.findings(report)

@template.job.group.spectrum(report)

@template.job.group.missingPeaks(analysis)

@for(String noun : report.changes().otherNouns())
  # ${capital(noun)}
  The change in each parcel's ${noun}, @template.job.group.across(contrast).
  @for(TestedFamily tested : report.openMaps(noun))
    ## ${title.apply(tested)}
    @template.job.group.map(report, tested, true)
  @endfor
  @for(TestedFamily tested : report.foldedMaps(noun))
    ${folded(title.apply(tested), @`@template.job.group.map(report, tested, false)`)}
  @endfor
@endfor

@if(report.hasAtlas())
  # Networks
  @if(report.tested(Element.EDGE).isEmpty())
    No edge could be tested.
  @else
    The change in each network, @template.job.group.across(contrast). A component is a set of
    connected edges with |t| > ${analysis.settings().edgeThreshold()} in one direction; its p
    belongs to it as a whole.
    @template.job.group.networks(report)
  @endif
@endif
