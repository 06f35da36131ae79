@import crosstalk.group.TestedFamily
@import java.util.List
@import static crosstalk.fault.Words.count
@import static crosstalk.report.Prose.text
@param GroupReport report
@param TestedFamily tested
@param List<TestedFamily.Test> edges
@param boolean dashed
!{int drawn = Math.min(EffectFigures.FINDING_CHORDS, edges.size());}
${report.figures().ring(tested, edges, dashed, text(@`
  @if(drawn < edges.size())
    The strongest
  @endif
  ${count(drawn, "edge")} on which ${tested.family().type().noun()}
  @template.job.group.direction(report.design().contrast(), edges.get(0).sign()).
  Bolder is a larger |t|.
  @if(tested.family().isDirected())
    The table gives their directions.
  @endif
  `))}
