@param AllToAllReport.Drawn subject
${subject.figure()}
@if(subject.tested().rows().isEmpty())
  No pair is left once local leakage is suppressed. A larger --top looks further.
@else
  ${subject.table()}
@endif
