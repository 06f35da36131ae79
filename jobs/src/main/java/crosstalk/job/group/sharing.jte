@import static crosstalk.fault.Words.list
@param crosstalk.group.Design.Contrast contrast
<%-- The methods of a question beyond one plain test. The contrast is any of its own. --%>
!{var factors = contrast.cells().factors();}
!{boolean crossed = factors.size() > 1;}
!{var many = factors.stream().filter(one -> one.size() > 2).map(one -> one.column()).toList();}
@if(contrast.cells().within().count() > 1 && (contrast.isSlope() || crossed))
  Contrasts within people were taken in each person before the model was fitted.
@endif
@if(crossed)
  Main effects were of unweighted means over the other factor (type III). The interaction and the two
  main effects had a third of the significance level each (Bonferroni).
@endif
@if(!many.isEmpty())
  Each pair of levels of ${list(many)} had a t contrast too. The contrasts under one F divided its
  level equally, and held only where the F did.
@endif
