@import crosstalk.group.Finding
@import crosstalk.group.TestedFamily
@import crosstalk.quantity.Element
@import gg.jte.Content
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.Phrases.*
@import static crosstalk.report.Prose.*
@param GroupReport report
!{var contrast = report.design().contrast();}
!{var figures = report.figures();}
!{var networks = report.tested(Element.EDGE);}
${figures.networks(networks)}

@for(Finding finding : report.rings())
  !{String title = report.phrases().title(finding.family()) + ": " + extent(finding);}
  !{boolean flagged = !finding.flags().isEmpty();}
  !{Content ring =
    @`@template.job.group.ring(report, finding.tested(), finding.tests(), flagged)`;}
  @if(finding.holds())
    ## ${title}
    ${ring}
  @elseif(flagged)
    ${folded(text(@`${title} (flagged: ${flags(finding.flags())})`), ring)}
  @else
    ${folded(text(@`${title} (a weaker sign, not a finding)`), ring)}
  @endif
@endfor
@if(report.nearestToSignificance().isPresent())
  !{var nearest = report.nearestToSignificance().get();}
  !{var edges = nearest.tests(nearest.components().get(0));}
  ${folded(
    text(@`${report.phrases().title(nearest.family())}: the component with the smallest p (not
      significant)`),
    @`@template.job.group.ring(report, nearest, edges, false)`)}
@endif

!{var drawn = GroupReport.first(24, networks);}
!{String which =
  drawn.size() < networks.size() ? "The first " + drawn.size() + " networks" : "Every network";}
${folded(text(@`${which}, by band and measure`), @`
  @for(TestedFamily network : drawn)
    ${figures.network(network, text(@`
      The ${count(figures.clearestEdges(network).size(), "edge")} with the largest |t|; noise has
      such edges too. On red ones ${network.family().type().noun()}
      @template.job.group.direction(contrast, 1), and on blue ones it
      @template.job.group.direction(contrast, -1). Dashed ones are not significant alone.`))}
  @endfor
`)}
