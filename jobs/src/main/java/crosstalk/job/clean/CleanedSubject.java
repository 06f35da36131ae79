package crosstalk.job.clean;

import crosstalk.cohort.Cohort;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decision.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One subject at the end of the job.
 *
 * @param found before the user's decisions
 * @param cleaned after them
 * @param stopped why too little of it is left
 */
record CleanedSubject(
    Cohort.Member member,
    SessionFiles.SessionMember found,
    Cleaned cleaned,
    Optional<String> stopped) {
  static final Comparator<CleanedSubject> WORST_FIRST =
      Comparator.comparing((CleanedSubject subject) -> subject.stopped.isEmpty())
          .thenComparingDouble(subject -> subject.channelsKept() * subject.timeKept())
          .thenComparingInt(subject -> -subject.cleaned.projectors());

  String name() {
    return member.name();
  }

  List<Decision> spans() {
    return cleaned.decisions().all().stream().filter(d -> d.kind() == Kind.SPAN).toList();
  }

  List<Decision> channelsAndArtefacts() {
    return cleaned.decisions().all().stream().filter(d -> d.kind() != Kind.SPAN).toList();
  }

  /** As a share. */
  double channelsKept() {
    return 1 - cleaned.badChannels().size() / (double) cleaned.channels().size();
  }

  /** As a share. */
  double timeKept() {
    return cleaned.secondsKept() / cleaned.seconds();
  }
}
