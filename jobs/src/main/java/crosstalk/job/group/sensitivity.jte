@import static crosstalk.fault.Words.list
@import static crosstalk.job.group.GroupReport.joined
@param GroupReport report
!{var limits = report.limits();}
!{var nouns = limits.undetectable().stream().map(type -> type.noun()).distinct().toList();}
@if(!limits.detectable().isEmpty())
  Four times in five, a study like this would detect
  @if(report.design().contrast().isSlope())
    , over two standard deviations of ${report.design().contrast().column()},
  @endif
  ${report.design().contrast().isInteraction() ? "an interaction" : "a rise"}
  ${joined(", or ", limits.detectable(),
    one -> @`@template.job.group.detectable(report.design(), one)`)}.
  Smaller effects may well have been missed.
  @if(!nouns.isEmpty())
    It can be counted on to detect nothing of a plausible size in ${list(nouns)}.
  @endif
@elseif(!report.hasTooFewPeople() && !nouns.isEmpty())
  A study like this can be counted on to detect nothing: the effects that it would find four times
  in five are beyond any plausible size.
@endif
