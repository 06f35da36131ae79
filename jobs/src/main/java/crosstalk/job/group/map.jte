@import crosstalk.group.TestedFamily
@import static crosstalk.report.Prose.text
@param GroupReport report
@param TestedFamily tested
@param boolean mayMask
!{var figures = report.figures();}
!{int significant = report.analysis().significant(tested).size();}
@if(figures.parcels().hasCortex())
  @if(mayMask && significant > 0 && significant < tested.tests().size())
    ${figures.map(tested, true, text(@`above, all parcels; below, the ${significant} significant
      within this band`))}
  @else
    !{String some = significant == 0 ? "none is" : significant == 1 ? "one is" : significant + " are";}
    ${figures.map(tested, false, text(@`all parcels, of which ${some} significant within this band`))}
  @endif
@endif
${figures.listing(tested, tested.tests())}
