package crosstalk.decisions;

import static java.util.Objects.requireNonNull;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decision.Kind;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.sensors.ChannelNames;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A user's decisions: the rows that an earlier run of cleaning kept for them, and whatever they
 * have changed, added or deleted in its tables since.
 *
 * @param sessions of every subject that they may name
 */
public record Overrules(List<Overrule> all, Map<String, String> sessions) {
  /** What spreadsheets offer to save a table as. */
  private static final List<String> OTHER_FORMS = List.of("csv", "txt", "xlsx", "xls", "ods");

  /**
   * Reads the tables, as far as they are there.
   *
   * @param sessions those of the cohort, where they are newer than the findings
   */
  public static Overrules read(
      Location table, CleaningRecord findings, Map<String, String> sessions) {
    Map<String, String> known = new LinkedHashMap<>(findings.sessions());
    if (!sessions.isEmpty()) {
      known.replaceAll((subject, session) -> "left the cohort: " + subject);
      known.putAll(sessions);
    }
    List<Overrule> all = new ArrayList<>();
    if (table.exists()) {
      requireNoNewerCopy(table);
      all.addAll(edits(table, DecisionTable.read(table, known.keySet()), findings));
    }
    Location subjects = table.parent().resolve(SubjectTable.FILE);
    if (subjects.exists() && !findings.subjects().isEmpty()) {
      requireNoNewerCopy(subjects);
      all.addAll(SubjectTable.edits(subjects, findings));
    }
    return new Overrules(all, known);
  }

  /**
   * The user's decisions on the subject's own spans, and on the channels and artefacts of its whole
   * session.
   */
  public List<Decision> of(String subject) {
    Map<List<Object>, Decision> decisions = new LinkedHashMap<>();
    for (Overrule overrule : all) {
      Decision d = overrule.decision();
      if (d.kind() == Kind.SPAN
          ? overrule.subject().equals(subject)
          : session(overrule.subject()).equals(session(subject))) {
        decisions.putIfAbsent(List.of(d.kind(), d.name(), d.start(), d.end(), d.remove()), d);
      }
    }
    return List.copyOf(decisions.values());
  }

  /** With names spelt as the recordings have them. Refuses what cannot be carried out. */
  public Overrules fittedTo(Map<String, Cleaned> found) {
    List<Overrule> fitted = new ArrayList<>();
    Map<List<Object>, Overrule> shared = new HashMap<>();
    for (Overrule typed : all) {
      Cleaned cleaned = found.get(typed.subject());
      Decision decision =
          cleaned == null ? typed.decision() : typed.decision().named(name(typed, cleaned));
      Overrule now = new Overrule(typed.subject(), decision, typed.where());
      List<Object> key = List.of(session(now.subject()), decision.kind(), decision.name());
      Overrule earlier = decision.kind() == Kind.SPAN ? null : shared.putIfAbsent(key, now);
      if (earlier == null) {
        fitted.add(now);
      } else if (earlier.decision().remove() != decision.remove()) {
        throw now.fault(
            Words.format(
                "%s is both kept and removed, here and in %s",
                Words.quote(decision.name()), earlier.where()),
            "Undo one of the two: a session's recordings share their channels and artefacts.");
      }
    }
    fitted.forEach(overrule -> requireNoOverlap(overrule, fitted));
    return new Overrules(fitted, sessions);
  }

  private String session(String subject) {
    return requireNonNull(sessions.get(subject));
  }

  private static void requireNoOverlap(Overrule kept, List<Overrule> all) {
    Decision span = kept.decision();
    for (Overrule other : span.kind() == Kind.SPAN && !span.remove() ? all : List.<Overrule>of()) {
      // A shortened span reads as one kept and a shorter one removed, which is no conflict.
      if (other.subject().equals(kept.subject()) && covers(other.decision(), span)) {
        throw kept.fault(
            "the span is kept, but " + other.where() + " removes all of it",
            "Delete one of the two rows, or change its times.");
      }
    }
  }

  private static String name(Overrule overrule, Cleaned cleaned) {
    Decision decision = overrule.decision();
    return switch (decision.kind()) {
      case CHANNEL -> channel(overrule, cleaned);
      case SPAN -> part(overrule, cleaned.decisions().parts());
      case ARTEFACT -> {
        List<String> found =
            cleaned.decisions().patterns().stream().map(Projection::description).toList();
        if (!Decisions.ARTEFACTS.contains(decision.name())) {
          throw overrule.fault(
              "there is no artefact " + Words.quote(decision.name()),
              "Write one of " + String.join(", ", Decisions.ARTEFACTS) + ".");
        } else if (decision.remove() && !found.contains(decision.name())) {
          throw overrule.fault(
              "no " + decision.name() + " were found in " + overrule.subject(),
              "Delete the row: there is nothing to make a projector of.");
        }
        yield decision.name();
      }
    };
  }

  private static String channel(Overrule overrule, Cleaned cleaned) {
    String typed = overrule.decision().name();
    List<String> matches =
        new ArrayList<>(ChannelNames.mentioned(cleaned.channels(), List.of(typed)));
    cleaned.channels().stream().filter(c -> EditedTable.sameName(typed, c)).forEach(matches::add);
    if (matches.isEmpty()) {
      throw overrule.fault(
          overrule.subject() + " has no MEG or EEG channel " + Words.quote(typed),
          "Check the spelling; it has " + Words.some(cleaned.channels()) + ".");
    }
    String name = matches.get(0);
    if (!overrule.decision().remove() && cleaned.marked().contains(name)) {
      throw overrule.fault(
          Words.quote(name) + " is marked as bad by the recording or the column bads, not by clean",
          "Undo this edit, and take the mark away where it was made.");
    }
    return name;
  }

  private static String part(Overrule overrule, List<Decisions.Part> parts) {
    Decision span = overrule.decision();
    List<String> roles = parts.stream().map(Decisions.Part::role).toList();
    int index = span.name().isEmpty() && parts.size() == 1 ? 0 : roles.indexOf(span.name());
    if (index < 0) {
      throw overrule.fault(
          "a span's name is " + Words.quote(span.name()),
          "Name the column of its file: "
              + Words.some(roles)
              + ". Remarks go in the column reason.");
    }
    Decisions.Part part = parts.get(index);
    if (span.end() > part.seconds() + 1 || span.start() >= part.seconds()) {
      throw overrule.fault(
          Words.format(
              "the span ends at %s s, but %s lasts %.2f s",
              Words.number(span.end()), overrule.subject(), part.seconds()),
          "Give times in seconds from the recording's first sample.");
    }
    return part.role();
  }

  /**
   * A changed or added row is the user's decision. Deleting a row keeps what that row had removed.
   */
  private static List<Overrule> edits(
      Location table, List<Overrule> rows, CleaningRecord findings) {
    Map<String, List<Decision>> unseen = new LinkedHashMap<>();
    findings.subjects().forEach((name, one) -> unseen.put(name, new ArrayList<>(one.listed())));
    List<Overrule> edits = new ArrayList<>();
    for (Overrule row : rows) {
      Decision now = row.decision();
      List<Decision> listed = unseen.getOrDefault(row.subject(), new ArrayList<>());
      Optional<Decision> was =
          listed.stream().filter(d -> DecisionTable.isAbout(now, d)).findFirst();
      was.ifPresent(listed::remove);
      boolean asWritten =
          findings.subjects().isEmpty()
              ? looksWritten(now)
              : was.filter(d -> d.remove() == now.remove() && d.reason().equals(now.reason()))
                  .isPresent();
      if (now.byUser() || !asWritten) {
        edits.add(new Overrule(row.subject(), usersOwn(now, now.remove()), row.where()));
      }
    }
    String where = table.name() + ", a deleted row";
    for (Map.Entry<String, List<Decision>> subject : unseen.entrySet()) {
      for (Decision deleted : subject.getValue()) {
        if (deleted.remove() && !isDecidedAnew(deleted, subject.getKey(), edits, findings)) {
          edits.add(new Overrule(subject.getKey(), usersOwn(deleted, false), where));
        }
      }
    }
    return edits;
  }

  private static boolean isDecidedAnew(
      Decision deleted, String subject, List<Overrule> edits, CleaningRecord findings) {
    Map<String, String> sessions = findings.sessions();
    return edits.stream()
        .anyMatch(
            edit ->
                deleted.kind() == Kind.SPAN
                    ? edit.subject().equals(subject) && covers(edit.decision(), deleted)
                    : Objects.equals(sessions.get(edit.subject()), sessions.get(subject))
                        && DecisionTable.isAbout(edit.decision(), deleted));
  }

  private static boolean covers(Decision removal, Decision span) {
    return removal.removes(Kind.SPAN)
        && removal.name().equals(span.name())
        && removal.start() <= span.start() + Decisions.TIME_STEP
        && removal.end() >= span.end() - Decisions.TIME_STEP;
  }

  /**
   * Guesses whether cleaning wrote a row, where its record is missing: the only things that it
   * keeps are artefacts, with a reason such as "too few".
   */
  private static boolean looksWritten(Decision row) {
    return row.remove() != (row.kind() == Kind.ARTEFACT && row.reason().startsWith("too "));
  }

  private static Decision usersOwn(Decision row, boolean remove) {
    return new Decision(row.kind(), row.name(), row.start(), row.end(), remove, true, row.reason());
  }

  /** An edit that was saved under another ending would otherwise go unseen. */
  private static void requireNoNewerCopy(Location table) {
    String stem = table.fileName().replaceFirst("\\.tsv$", "");
    long written = table.requireFile().modified();
    for (String ending : OTHER_FORMS) {
      Location copy = table.parent().resolve(stem + "." + ending);
      if (copy.status().filter(status -> status.modified() > written).isPresent()) {
        throw InputException.in(
            copy.name(),
            "is newer than " + table.fileName() + ", but only that is read",
            "Save it as text under the name " + table.fileName() + ", or move it away.");
      }
    }
  }
}
