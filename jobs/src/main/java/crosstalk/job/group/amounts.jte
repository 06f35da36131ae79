@import static crosstalk.fault.Words.*
@param GroupReport report
!{var amounts = report.findings().amounts();}
!{var contrast = report.design().contrast();}
!{var tooShort = amounts.tooShort();}
@if(amounts.areEqual())
  Equal amounts of data were used: ${amounts.seconds(0)} s
  ${report.design().averagesRecordings() ? "of each person, over all runs of a level" : "of every recording"}.
@elseif(contrast.isSlope())
  The amount of data ${amounts.areUnequal() ? "is unequal, and goes" : "hardly goes"} with
  ${contrast.column()}: by a factor of ${fixed(amounts.ratio(), 2)} over two standard deviations.
@else
  ${amounts.areUnequal() ? "Unequal" : "Similar"} amounts of data were used: a person gave on
  average ${list(report.secondsByLevel())}.
@endif
@if(amounts.biasFindings())
  Some measures pooled recordings whose lengths go with what is tested, and that biases them.
@elseif(amounts.biasAny())
  The recordings' lengths can bias the graph figures alone, which depend on how noisy a network is.
@elseif(amounts.areUnequal())
  That biases no measure, as none pooled more data at one level than at another.
@endif
@if(!tooShort.isEmpty())
  The tests of what was estimated in blocks leave out ${some(tooShort)}, which
  ${tooShort.size() == 1 ? "is" : "are"} shorter than a block.
@endif
