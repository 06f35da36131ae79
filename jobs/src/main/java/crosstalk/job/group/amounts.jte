@import static crosstalk.fault.Words.*
@param GroupReport report
!{var amounts = report.findings().amounts();}
!{var contrast = report.design().contrast();}
@if(amounts.areEqual())
  Equal amounts of data were used: ${amounts.seconds(0)} s of every recording.
@elseif(contrast.isSlope())
  The amount of data ${amounts.areUnequal() ? "is unequal, and goes" : "hardly goes"} with
  ${contrast.column()}: by a factor of ${fixed(amounts.ratio(), 2)} over two standard deviations.
@else
  ${amounts.areUnequal() ? "Unequal" : "Similar"} amounts of data were used: on average
  ${list(report.secondsByLevel())}.
@endif
