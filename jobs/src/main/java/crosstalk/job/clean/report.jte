@import static crosstalk.fault.Words.*
@import crosstalk.decisions.DecisionTable
@import crosstalk.recording.cleaning.Decision
@import crosstalk.recording.cleaning.Decisions
@param CleanReport report
<%-- The report of a study has this section too, so it must stand alone. --%>
# Data quality
${report.lead()}
* Bad channels: ${report.causesOfBadChannels()}
* Bad spans: ${report.causesOfBadSpans()}
* Projected out: ${report.inHowMany(Decisions.ARTEFACTS)}
@if(report.overrules() > 0)
  * Overruled: ${count(report.overrules(), "decision")}, by the user
@endif
@if(report.subjects().size() > CleanReport.WORST)
  ${report.losses("Channels lost by each recording", "Time lost by each recording")}
  The ${CleanReport.WORST} recordings that lose most:
@endif
${report.table(CleanReport.WORST).listing()}

@if(!report.pictures().isEmpty())
  # Subjects, worst first
  @if(report.pictures().size() < report.subjects().size())
    These are ${report.pictures().size()} of ${report.subjects().size()}; --pictures draws more.
  @endif
  Red marks what was removed: bars above the picture for spans, arrows beside it for channels. Grey
  marks what the files already called bad, and grey in the picture is flat, saturated or missing.
  Drift and the alpha band are not shown there. Spectra of EEG are against the average reference.
  ${SubjectPictures.legend("times the median channel's spread, on a logarithmic scale")}
@endif
@for(int i = 0; i < report.pictures().size(); i++)
  !{CleanedSubject subject = report.subjects().get(i);}
  ## ${subject.name()}
  @if(subject.stopped().isPresent())
    Stopped: it ${subject.stopped().get()}.
  @endif
  ${report.pictures().get(i).row()}
  @if(!subject.cleaned().marked().isEmpty())
    * Marked bad before: ${String.join(", ", subject.cleaned().marked())}
  @endif
  @for(Decision decision : subject.channelsAndArtefacts())
    * ${decision.name()} ${decision.remove() ? "removed" : "kept"}: ${decision.why()}
  @endfor
  * ${fixed(subject.cleaned().secondsKept(), 1)} of ${fixed(subject.cleaned().seconds(), 1)} s kept:
  ${subject.spans().isEmpty() ? "no bad span was found" : CleanReport.listed(subject.spans())}
@endfor

@if(report.subjects().size() > CleanReport.WORST)
  # All subjects
  ${report.table(CleanReport.LISTED).listing()}
@endif

# Overruling
${DecisionTable.FILE} has a row for each decision. Change its action to keep or remove, delete it,
or add a row of your own, in an editor or a spreadsheet. Channels and artefacts are decided for all
of a person's recordings in a session. The other jobs read the table as it stands, and your rows
outlast every rerun.

# Methods
${report.methods().paragraphs().get(0)}
