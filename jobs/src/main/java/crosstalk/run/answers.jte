@param AnswerList answers
# Answers
This report and its tests are also kept in ${answers.path()}/ of the results' folder. Another
question leaves that copy as it is, and the same question renews it.
@if(!answers.others().isEmpty())
  ## Asked before
@endif
@for(var kept : answers.others())
  * ${kept.path()}/:
  @if(!kept.current())
    Outdated: it is ${AnswerList.OUTDATED}.
  @endif
  ${kept.lead()} (Asked on ${Run.toTheMinute(kept.started())}; options: ${kept.question()}.)
@endfor
