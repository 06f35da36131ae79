@import static crosstalk.fault.Words.*
@import crosstalk.simulation.regularisation.science.SweepAdvice
@param SweepAdvice.Choice choice
@if(choice.count() == 0)
  ${choice.isForLocalisation() ? "No component was dipolar" : "No two nodes have sources 15 mm apart"},
  so this is the value of Leone and others, not a finding
@elseif(choice.isForLocalisation())
  The least spatial dispersion, in ${count(choice.count(), choice.basis() + " component")}
@else
  The least error of corrected BLP against the truth, in ${count(choice.count(), "simulated minute")}
@endif
