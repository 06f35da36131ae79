@import crosstalk.group.GroupAnalysis
@import static crosstalk.fault.Words.*
@param GroupAnalysis analysis
!{var secondary = Phrases.kinds(analysis.secondary());}
A finding needed p ≤ ${analysis.settings().significance()} after a further correction over
${analysis.correctedOver()} ${analysis.correctedOver() == 1 ? "family" : "families"} by their
smallest p (Westfall and Young, 1993): ${list(Phrases.counted(analysis.primary()))}.
@if(!secondary.isEmpty())
  Tests of ${list(secondary)} were corrected apart, and could be findings only if expected.
@endif
