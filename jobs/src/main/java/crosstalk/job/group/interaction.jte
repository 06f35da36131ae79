@import crosstalk.group.Design
@import crosstalk.group.MeanEffect
@import crosstalk.group.SimpleEffects
@import gg.jte.Content
@import static crosstalk.job.group.Phrases.signed
@param Design design
@param MeanEffect mean
<%-- As in "falls more from time pre to time post in group a than in group b (−31% against −4%)". --%>
!{var effects = SimpleEffects.of(design, mean.values());}
!{var larger = effects.larger();}
!{var smaller = effects.smaller();}
!{String verb = larger.estimate().sign() > 0 ? "rises" : "falls";}
!{Content along = @`@template.job.group.along(design.contrast().simple(1))`;}
@if(effects.areOpposite())
  ${verb} ${along} in ${larger.level()} but ${larger.estimate().sign() > 0 ? "falls" : "rises"} in
@elseif(effects.differInSize())
  ${verb} more ${along} in ${larger.level()} than in
@else
  changes differently ${along} in ${larger.level()} and in
@endif
${smaller.level()} (${signed(mean.family(), larger.estimate().effect())} against
@if(design.contrast().isSlope())
  ${signed(mean.family(), smaller.estimate().effect())} for each unit)
@else
  ${signed(mean.family(), smaller.estimate().effect())})
@endif
