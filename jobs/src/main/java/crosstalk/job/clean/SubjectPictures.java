package crosstalk.job.clean;

import crosstalk.cohort.OpenRecording;
import crosstalk.fault.Words;
import crosstalk.job.clean.SessionFiles.SessionMember;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Span;
import crosstalk.recording.cleaning.ChannelAmplitudes;
import crosstalk.recording.cleaning.Cleaned;
import crosstalk.recording.cleaning.Decision;
import crosstalk.recording.cleaning.Decisions;
import crosstalk.recording.cleaning.Spectra;
import crosstalk.report.Axis;
import crosstalk.report.Chart;
import crosstalk.report.ColourScale;
import crosstalk.report.Drawing;
import crosstalk.report.Figure;
import crosstalk.report.Part;
import crosstalk.run.Alongside;
import crosstalk.run.Run;
import crosstalk.run.engine.Engine;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A subject's channels over time and its spectrum, drawn on an executor. */
record SubjectPictures(List<Figure> figures) {
  /** The ratios to the median channel at the two ends of the colour scale. */
  private static final double QUIETEST = 0.25;

  private static final double LOUDEST = 16;

  private static final int WIDTH = 520;
  private static final int LEFT = 66;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 20;
  private static final int HEIGHT = 266;
  private static final int REMOVED = 0xc2403a;
  private static final int MARKED = 0x5a6675;

  /** The least distance between two channels' names. */
  private static final double LINE = 10;

  /** Subjects in one task: a picture takes less time than to start one. */
  private static final int BATCH = 6;

  /** What the store keeps: for each of a subject's recordings, each sensor type's spectra. */
  private record StoredSpectra(List<List<Spectra>> parts) {}

  private record Batch(List<SessionMember> all) {}

  private record Drawn(List<SubjectPictures> all) {}

  /** In the order of the subjects. */
  static List<SubjectPictures> draw(Run run, List<CleanedSubject> subjects) {
    WorkStore store = run.store();
    List<SessionMember> members = subjects.stream().map(s -> s.found().with(s.cleaned())).toList();
    members.forEach(member -> run.uses(spectraKey(member)));
    List<Batch> batches =
        Span.cut(members.size(), BATCH).stream()
            .map(batch -> new Batch(batch.of(members)))
            .toList();
    Engine.Task<Batch, Drawn> drawing =
        batch -> new Drawn(batch.all.stream().map(member -> of(member, store)).toList());
    List<Drawn> drawn = run.engine().mapFiles("Drawing subjects", batches, drawing);
    return drawn.stream().flatMap(batch -> batch.all.stream()).toList();
  }

  static Part legend(String meaning) {
    return ColourScale.SEA.legend(Words.number(QUIETEST), Words.number(LOUDEST), meaning);
  }

  Part row() {
    return new Part.Figures(figures);
  }

  /** Stores a session's spectra while the task that cleaned it still holds its recordings. */
  static Alongside<SessionFiles, SessionStep.Summary> storingSpectra() {
    return (fingerprints, session, files, key, summary) -> {
      for (int i = 0; i < files.subjects().size(); i++) {
        Cleaned cleaned = summary.subjects().get(i).overruled(files.overrules());
        spectra(new SessionMember(files.subjects().get(i), key, i, cleaned), fingerprints.store());
      }
    };
  }

  private static String spectraKey(SessionMember member) {
    return Recipe.of("spectra", StoredSpectra.class)
        .with("the session", member.key())
        .with("the subject", member.place())
        .with("the decisions", member.cleaned().decisions().inEffect())
        .key();
  }

  private static StoredSpectra spectra(SessionMember member, WorkStore store) {
    Optional<StoredSpectra> stored = store.find(spectraKey(member), StoredSpectra.class);
    if (stored.isPresent()) {
      return stored.get();
    }
    List<List<Spectra>> parts = new ArrayList<>();
    for (SessionFiles.Part part : member.files().parts()) {
      try (OpenRecording open = new OpenRecording(part.files().get(0))) {
        parts.add(Spectra.of(open.recording(), part.role(), member.cleaned()));
      }
    }
    StoredSpectra spectra = new StoredSpectra(parts);
    store.put(spectraKey(member), spectra);
    return spectra;
  }

  private static SubjectPictures of(SessionMember member, WorkStore store) {
    List<ChannelAmplitudes> parts =
        store.get(member.key(), SessionStep.Entry.class).results().get(member.place()).amplitudes();
    StoredSpectra spectra = spectra(member, store);
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Decisions.Part part = member.cleaned().decisions().parts().get(i);
      String of = parts.size() == 1 ? "" : " (" + part.role() + ")";
      figures.add(
          amplitudes(parts.get(i), part, member.cleaned()).figure("Channels over time" + of));
      spectra.parts.get(i).forEach(ofType -> figures.add(spectrum(ofType, of)));
    }
    return new SubjectPictures(figures);
  }

  private static Figure spectrum(Spectra spectra, String of) {
    double unit = spectra.type().unit();
    String name = spectra.type().symbol();
    String type = spectra.type().label().toUpperCase(Locale.ROOT);
    return new Chart(Axis.linear("Frequency (Hz)"), Axis.linear("Power (dB of 1 " + name + "/√Hz)"))
        .line("cleaned", spectra.frequencies(), decibels(spectra.after(), unit))
        .dashed("as recorded", spectra.frequencies(), decibels(spectra.before(), unit))
        .figure("Mean spectrum of the " + type + " channels" + of);
  }

  /** What lies far below the peak is a filter's stop band, and would squeeze the rest. */
  private static double[] decibels(double[] power, double unit) {
    double floor = 1e-6 * Arrays.stream(power).max().orElse(0);
    return Arrays.stream(power)
        .map(p -> 10 * Math.log10(Math.max(p, floor) / (unit * unit)))
        .toArray();
  }

  private static Drawing amplitudes(
      ChannelAmplitudes amplitudes, Decisions.Part part, Cleaned cleaned) {
    FloatMatrix ratios = amplitudes.ratios();
    Drawing drawing = new Drawing(WIDTH, TOP + HEIGHT + 46);
    int[] pixels = new int[ratios.data().length];
    for (int at = 0; at < pixels.length; at++) {
      double ratio = ratios.get(at / ratios.columns(), at % ratios.columns());
      double share = Math.log(ratio / QUIETEST) / Math.log(LOUDEST / QUIETEST);
      pixels[at] = ColourScale.SEA.colour(Math.rint(share * 24) / 24);
    }
    drawing.pixels(ratios.columns(), pixels, LEFT, TOP, RIGHT - LEFT, HEIGHT);
    label(drawing, amplitudes.channels(), cleaned);
    drawing.fill(bars(cleaned.annotated(), part), MARKED, 1);
    drawing.fill(bars(cleaned.decisions().removed(Decision.Kind.SPAN), part), REMOVED, 1);
    double step = Math.pow(10, Math.floor(Math.log10(part.seconds() / 1.5)));
    step *= part.seconds() / step > 8 ? 2 : part.seconds() / step < 3 ? 0.5 : 1;
    for (int i = 0; i * step <= part.seconds(); i++) {
      double x = x(i * step, part);
      drawing.path(Words.format("M%.1f %dv4", x, TOP + HEIGHT), MARKED, 1, 1, false);
      drawing.text(Words.number(i * step), x, TOP + HEIGHT + 14, 12, "middle", 0);
    }
    drawing.text("Time (s)", (LEFT + RIGHT) / 2.0, TOP + HEIGHT + 35, 13, "middle", 0);
    return drawing;
  }

  /** Marks every bad channel, and names as many channels as fit, the bad ones first. */
  private static void label(Drawing drawing, List<String> channels, Cleaned cleaned) {
    List<String> bad = cleaned.badChannels();
    double row = HEIGHT / (double) channels.size();
    List<Double> taken = new ArrayList<>();
    for (boolean badOnes : new boolean[] {true, false}) {
      for (int i = 0; i < channels.size(); i++) {
        String name = channels.get(i);
        double y = TOP + (i + 0.5) * row;
        if (bad.contains(name) != badOnes) {
          continue;
        } else if (badOnes) {
          drawing.fill(
              Words.format("M%d %.1fl-8 -4v8zM%d %.1fl8 -4v8z", LEFT - 1, y, RIGHT + 1, y),
              cleaned.marked().contains(name) ? MARKED : REMOVED,
              1);
        }
        if (taken.stream().allMatch(other -> Math.abs(other - y) >= LINE)) {
          taken.add(y);
          drawing.text(name, LEFT - 11, y, 10, "end", 0);
        }
      }
    }
  }

  private static String bars(List<Decision> spans, Decisions.Part part) {
    StringBuilder path = new StringBuilder();
    for (Decision span : spans) {
      if (span.name().equals(part.role())) {
        double from = x(span.start(), part);
        double width = Math.max(1, x(span.end(), part) - from);
        path.append(Words.format("M%.1f %dh%.1fv-9H%.1fz", from, TOP - 2, width, from));
      }
    }
    return path.toString();
  }

  private static double x(double seconds, Decisions.Part part) {
    return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, seconds / part.seconds()));
  }
}
