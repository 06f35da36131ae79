@import static crosstalk.report.Prose.text
@param crosstalk.group.Design.Contrast contrast
<%-- Over what an effect is taken, as in "from time pre to time post". --%>
${text(@`
  @if(contrast.isSlopeOfDifference())
    from ${contrast.subtracted()} to ${contrast.added()} for each unit of ${contrast.column()}
  @elseif(contrast.isInteraction())
    @template.job.group.across(contrast.simple(1))
    in ${contrast.added()} minus that in ${contrast.subtracted()}
  @elseif(contrast.isSlope())
    for each unit of ${contrast.column()}
  @else
    from ${contrast.subtracted()} to ${contrast.added()}
  @endif
  @for(var factor : contrast.averaged())
    , averaged over ${Phrases.levels(factor)}
  @endfor
`)}