@import static crosstalk.fault.Words.list
@param crosstalk.group.Design.Contrast contrast
<%-- The methods of a question beyond one plain test. The contrast is any of its own. --%>
!{var factors = contrast.cells().factors();}
!{boolean crossed = factors.size() > 1;}
!{var many = factors.stream().filter(one -> one.size() > 2).map(one -> one.column()).toList();}
@if(contrast.cells().within().count() > 1 && (contrast.isSlope() || contrast.cells().count() > 2))
  Contrasts within people were taken in each person, and then fitted as one value a person, which
  assumes no sphericity.
@endif
@if(crossed)
  Main effects were of unweighted means over the other factor (type III).
@endif
@if(!many.isEmpty())
  Each pair of levels of ${list(many)} had a t contrast of its own.
@endif
@if(crossed)
  The interaction and the two main effects had a third of the significance level each
  @if(!many.isEmpty())
    , which their t contrasts shared equally
  @endif
  (Bonferroni), so that the corrected p holds over all of them.
@elseif(!many.isEmpty())
  The pairs shared the significance level equally (Bonferroni), so that the corrected p holds over
  all of them.
@endif
