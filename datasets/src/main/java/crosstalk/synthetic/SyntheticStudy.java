package crosstalk.synthetic;

import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectFiles;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.io.fiff.InfoFile;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Digitisation;
import crosstalk.sensors.Measurement;
import crosstalk.sensors.SensorArray;
import crosstalk.statistics.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * EEG of some people at rest and in a task, on a generated head. Two things differ in the task: an
 * occipital rhythm near 10 Hz is weaker, and two rhythms near 20 Hz, as strong as at rest, lock to
 * each other a quarter cycle apart.
 */
public record SyntheticStudy(int people, int seconds, long seed) {
  public static final String PATTERN = "{person}_{condition}_raw.fif";
  public static final String WEAKENED = "lateraloccipital-lh";
  public static final List<String> LOCKED =
      List.of("rostralmiddlefrontal-lh", "inferiorparietal-rh");

  private static final double RATE = 128;
  private static final int BACKGROUND_SOURCES = 300;

  /** The dipole moments of background and rhythms, in A·m. */
  private static final double BACKGROUND = 4e-9;

  private static final double RHYTHM = 3e-8;

  /** The sensors' noise, in volts. */
  private static final double NOISE = 3e-7;

  /** Writes the recordings, with the sensors and cortex of a generated cohort's first subject. */
  public void write(Location cohortTable, Location folder) {
    SyntheticCohort.claim(folder);
    Cohort cohort = Cohort.read(cohortTable, SubjectFiles.COLUMNS);
    Cohort.Member first = cohort.members().get(0);
    Location file = cohort.file(first, "forward");
    Forward forward = PreparedHead.readForward(file);
    Location info = file.parent().resolve(file.fileName().replace("-fwd", "-info"));
    Digitisation points = info.read(InfoFile::readMeasurement).digitisation();
    SensorArray sensors = forward.layout().sensors();
    int[] rows = sensors.rows(channel -> channel.kind() == Channel.EEG);
    Measurement cap = Measurement.NONE.with(sensors.ofKind(Channel.EEG), points);
    Function<String, int[]> sources = SyntheticRecordings.sources(cohort, first, forward);
    int[] planted =
        Stream.concat(Stream.of(WEAKENED), LOCKED.stream())
            .map(sources)
            .mapToInt(own -> PlantedNetwork.fromCentre(forward, own).findFirst().orElseThrow())
            .toArray();
    IntStream.range(0, 2 * people)
        .parallel()
        .forEach(
            n -> {
              boolean task = n % 2 == 1;
              Matrix data = record(forward, rows, planted, n / 2, task);
              Recording recording =
                  PlantedNetwork.recording(cap.sensors(), List.of(), RATE, data)
                      .withMeasurement(cap);
              folder
                  .resolve(Words.format("p%02d_%s_raw.fif", n / 2 + 1, task ? "task" : "rest"))
                  .writeAtomically(out -> RecordingFile.write(out, recording));
            });
  }

  /** A person keeps their background sources and their size in both conditions. */
  private Matrix record(Forward forward, int[] rows, int[] planted, int person, boolean task) {
    SplittableRandom own = Seeds.stream(seed, person);
    SplittableRandom random = Seeds.stream(seed, person, task ? 1 : 0);
    IntStream background = own.ints(BACKGROUND_SOURCES, 0, forward.layout().sourceCount());
    int[] active = IntStream.concat(Arrays.stream(planted), background).toArray();
    double size = Math.exp(0.2 * own.nextGaussian());
    Points normals = forward.layout().normals();
    Matrix fields = Matrix.zeros(rows.length, active.length);
    for (int s = 0; s < active.length; s++) {
      fields.setColumns(s, PlantedNetwork.field(forward, rows, normals, active[s]));
    }
    int samples = (int) (seconds * RATE);
    double[] hertz = {10, 20, 20};
    double[] phases = new double[planted.length];
    Matrix moments = Matrix.zeros(active.length, samples);
    for (int t = 0; t < samples; t++) {
      for (int s = 0; s < planted.length; s++) {
        double wander = PlantedNetwork.WANDER / Math.sqrt(RATE) * random.nextGaussian();
        phases[s] += 2 * Math.PI * hertz[s] / RATE + wander;
        double phase = task && s == 2 ? phases[1] - Math.PI / 2 : phases[s];
        moments.set(s, t, RHYTHM * (s == 0 && !task ? 2 : 1) * Math.sin(phase));
      }
      for (int s = planted.length; s < active.length; s++) { // slow activity is the strongest
        double remembered = t == 0 ? 0 : 0.9 * moments.get(s, t - 1);
        moments.set(s, t, remembered + 0.44 * BACKGROUND * random.nextGaussian());
      }
    }
    Matrix data = Matrix.of(rows.length, samples, (i, t) -> NOISE * random.nextGaussian());
    data.add(size, fields.times(moments));
    return data;
  }
}
