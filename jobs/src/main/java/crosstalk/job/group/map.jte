@import static crosstalk.report.Prose.text
@param GroupReport report
@param crosstalk.group.TestedFamily tested
@param boolean mayMask
!{int significant = report.analysis().significant(tested).size();}
!{boolean masked = mayMask && significant > 0 && significant < tested.tests().size();}
@if(report.figures().parcels().hasCortex())
  ${report.figures().map(tested, masked, text(@`
    @if(masked)
      above, all parcels; below, the ${significant} significant within this band
    @elseif(significant > 1)
      all parcels, of which ${significant} are significant within this band
    @else
      all parcels, of which ${significant == 1 ? "one" : "none"} is significant within this band
    @endif
  `))}
@endif
${report.figures().listing(tested, tested.tests())}
