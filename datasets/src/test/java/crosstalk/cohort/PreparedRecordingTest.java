package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Frame;
import crosstalk.geometry.Transform;
import crosstalk.inverse.InverseMethod;
import crosstalk.inverse.InverseSettings;
import crosstalk.io.fiff.RecordingFile;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Epoching;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Account.ChannelUse;
import crosstalk.recording.screening.Account.Fate;
import crosstalk.recording.screening.Account.TimeUse;
import crosstalk.recording.screening.SensorScreening;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Band;
import crosstalk.signal.BandPass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault is planted in 42 s of 32 electrodes, which give ten epochs of 4 s. */
class PreparedRecordingTest {
  private static final int RATE = 128;
  private static final int SECONDS = 42;
  private static final Epoching EPOCHING = new Epoching(4, List.of(), 0);
  private static final Band ALPHA = new Band("alpha", 8, 13);
  private static final Band GAMMA = new Band("gamma", 40, 60);

  /** In the order of the sockets of BioSemi's cap. */
  private static final List<String> NAMES =
      List.of(
          ("Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6"
                  + " FC2 F4 F8 AF4 Fp2 Fz Cz")
              .split(" "));

  @TempDir Path temporary;
  private final EdfBytes edf = sound(1);
  private List<String> modelled = NAMES;
  private String bads = "";
  private String noise = "";
  private Band band = ALPHA;

  /** Reddish noise of some 20 microvolts. */
  private static EdfBytes sound(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EdfBytes edf = new EdfBytes(SECONDS);
    for (String name : NAMES) {
      double[] values = edf.add(name, RATE, t -> 10 * random.nextGaussian()).values;
      IntStream.range(1, values.length).forEach(t -> values[t] += 0.9 * values[t - 1]);
    }
    return edf;
  }

  private static void set(
      EdfBytes file, String name, double from, double to, IntToDoubleFunction value) {
    double[] values = file.get(name).values;
    IntStream.range((int) (from * RATE), (int) (to * RATE))
        .forEach(t -> values[t] = value.applyAsDouble(t));
  }

  private void each(Consumer<EdfBytes.Signal> change) {
    edf.signals.forEach(change);
  }

  private Location write(String name, EdfBytes file) {
    Location place = Location.of(temporary.resolve(name).toString());
    place.write(out -> out.write(file.bytes()));
    return place;
  }

  private ForwardLayout layout() {
    return new ForwardLayout(
        Recording.named(modelled, i -> Channel.EEG),
        List.of(),
        Transform.identity(Frame.MRI, Frame.HEAD),
        Frame.HEAD,
        false);
  }

  private Cohort cohort() {
    Location table = write("x.edf", edf).parent().resolve("cohort.tsv");
    table.parent().resolve("fwd.fif").writeText("never read");
    table.writeText(
        "subject\tforward\trecording\tcovariance\tbads\tactive\tcontrol\n"
            + String.join("\t", "s", "fwd.fif", "x.edf", noise, bads, "x.edf", "y.edf"));
    return table.read(bytes -> Cohort.read(table, bytes, RecordedFiles.COLUMNS));
  }

  private PreparedRecording screen() {
    Cohort cohort = cohort();
    RecordedFiles files =
        RecordedFiles.of(
            cohort,
            cohort.members().get(0),
            new SubjectsFolder(cohort.table().parent()),
            List.of());
    try (OpenRecording open = new OpenRecording(files.recording().get(0))) {
      return new PreparedRecording(
          files,
          layout(),
          open.recording(),
          new PreparedRecording.Settings(
              InverseSettings.of(InverseMethod.MNE, 3, 0.2, 0),
              Double.NaN,
              EPOCHING,
              List.of(band)));
    }
  }

  private Account account() {
    PreparedRecording screened = screen();
    return screened.accounts(screened.epochs().kept()).get(0);
  }

  private static List<String> used(Account account) {
    return account.channels().stream()
        .filter(use -> use.fate() == Fate.USED)
        .map(ChannelUse::channel)
        .toList();
  }

  @Test
  void aSoundRecordingGivesNoWarningAndEverythingIsAccountedFor() {
    NAMES.forEach(name -> set(edf, name, 41.3, SECONDS, t -> 0)); // as writers fill the last record
    edf.add("ECG", RATE, t -> 0);
    edf.add("A2-A1", RATE, t -> 0);
    edf.add("-", RATE, t -> 0).range("0", "0", 0, 0);
    edf.add("-", RATE, t -> 0).range("0", "0", 0, 0);
    edf.add("Light", RATE, t -> 0);
    edf.add("Light", RATE, t -> 0);
    edf.annotations =
        record ->
            "+" + record + "\u0014\u0014\0" + (record == 0 ? "+5\u00151\u0014BAD_talk\u0014" : "");
    bads = "Oz";
    Account account = account();
    assertThat(account.warnings()).isEmpty();
    assertThat(Arrays.stream(Fate.values()).map(account::count)).containsExactly(31L, 1L, 0L, 6L);
    assertThat(account.time())
        .extracting(TimeUse::from, use -> use.reason().replaceFirst(".* ", ""))
        .containsExactly(
            tuple(0.0, ""),
            tuple(4.0, "break"),
            tuple(5.0, "'BAD_talk'"),
            tuple(6.0, "break"),
            tuple(8.0, ""),
            tuple(40.0, "epoch"),
            tuple(5286.0 / RATE, "end"));
    assertThat(account.seconds()).isEqualTo(SECONDS);
    assertThat(screen().recording().segments()).containsExactly(new Span(0, SECONDS * RATE));
    assertThat(screen().channels().whitener().rank()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({
    "flat,9,10,9,32",
    "rail,9,9.05,9,32",
    "clipped,9,11,9,32",
    "jitter,9,11,8,32",
    "flat,6,42,10,31",
    "rail,2,15,10,31",
    "faint,0,42,10,31"
  })
  void aChannelThatFailsCostsItsEpochsOrIsDropped(
      String how, double from, double to, int epochs, int channels) {
    set(
        edf,
        "C3",
        from,
        to,
        t ->
            switch (how) {
              case "flat" -> 7;
              case "rail" -> t / 400 % 2 == 0 ? 9000 : -9000;
              case "clipped" -> Math.min(300, 500 * Math.sin(t / 5.0));
              case "jitter" -> 0.1 * (t % 2);
              default -> 3 + 0.1 * (t % 3);
            });
    PreparedRecording screened = screen();
    assertThat(screened.epochs().kept()).hasSizeBetween(epochs, how.equals("jitter") ? 9 : epochs);
    assertThat(screened.channels().inRecording()).hasSize(channels);
    assertThat(account().warnings()).singleElement().asString().contains("'C3'");
    double middle = RATE * (from + to) / 2;
    assertThat(
            screened.recording().segments().stream()
                .anyMatch(part -> part.from() < middle && part.to() > middle))
        .as("a filter crosses the fault")
        .isEqualTo(channels < 32);
  }

  @ParameterizedTest
  @CsvSource({"32,12,36,4", "32,9,9.1,9", "12,0,16,6"})
  void whereManyChannelsDropOutTheEpochsGo(int channels, double from, double to, int epochs) {
    NAMES.subList(0, channels).forEach(name -> set(edf, name, from, to, t -> 1000));
    Account account = account();
    assertThat(used(account)).hasSize(32);
    assertThat(account.secondsUsed()).isEqualTo(4 * epochs);
    assertThat(account.warnings())
        .singleElement()
        .asString()
        .contains("loses " + (10 - epochs) + " of 10 epochs");
  }

  @Test
  void samplesThatAreNoNumbersCostTheirEpoch() {
    SplittableRandom random = new SplittableRandom(2);
    Matrix data =
        Matrix.of(
            32,
            SECONDS * RATE,
            (i, t) -> i == 7 && t == 700 ? Double.NaN : 1e-5 * random.nextGaussian());
    Recording recording =
        new Recording(
            "x",
            Recording.named(NAMES, i -> Channel.EEG),
            List.of(),
            RATE,
            data.columns(),
            0,
            List.of(),
            (channels, span) ->
                data.pick(channels, IntStream.range(span.from(), span.to()).toArray()));
    assertThat(SensorScreening.warnings(recording, List.of()))
        .containsExactly("The recording loses 1 of 42 epochs, in which 'C3' is NaN or infinite.");
    assertThat(SensorScreening.warnings(recording, List.of("c3"))).isEmpty();
  }

  @Test
  void oneElectrodeWithinAStepOfZeroIsTheReferenceAndTwoAreDead() {
    each(signal -> signal.range("-3200", "3200", -32_768, 32_767));
    set(edf, "Cz", 0, SECONDS, t -> 0);
    assertThat(account().warnings()).isEmpty();
    assertThat(used(account())).hasSize(32);
    set(edf, "Fz", 0, SECONDS, t -> 0);
    assertThat(used(account())).hasSize(30);
    bads = "Cz";
    assertThat(used(account())).hasSize(31);
    assertThat(account().warnings()).singleElement().asString().contains("'Fz' at zero", "dead");
  }

  @ParameterizedTest
  @CsvSource({"0,0.002", "0.1,0"})
  void whereAllChannelsAreMutedOrBridgedByLinesTheEpochsGo(double slope, double hiss) {
    SplittableRandom random = new SplittableRandom(2);
    edf.bdf = true;
    each(signal -> signal.range("-3200", "3200", -8_000_000, 8_000_000));
    NAMES.forEach(
        name -> set(edf, name, 13.4, 18.7, t -> slope * (t - 2000) + hiss * random.nextGaussian()));
    assertThat(used(account())).hasSize(32);
    assertThat(account().warnings()).singleElement().asString().contains("loses 2 of 10 epochs");
  }

  @Test
  void aLongSeriesOfUnknownNamesIsElectrodesAndAShortOneIsNot() {
    IntStream.range(0, 8).forEach(i -> edf.signals.get(i).label = "Lead" + i);
    assertThat(account().warnings()).isEmpty();
    edf.signals.get(8).label = "Lead8";
    assertThatThrownBy(this::screen).hasMessageContainingAll("9 of its 32", "'Lead0'");
  }

  @Test
  void aWrongUnitStopsAndIsNamed() {
    edf.get("C4").unit = "mV";
    assertThatThrownBy(this::screen).hasMessageContainingAll("'C4'", "times the size", "'mV'");
    bads = "C4";
    assertThat(used(account())).hasSize(31);
    each(signal -> signal.unit = "mV");
    assertThatThrownBy(this::screen).hasMessageContainingAll("far from any brain's size", "'mV'");
    each(signal -> signal.unit = "nV");
    assertThatThrownBy(this::screen).hasMessageContainingAll("far from any brain's size", "'nV'");
  }

  @Test
  void unusedElectrodesAreNamedAndOverAFifthStopsUnlessExcluded() {
    modelled = NAMES.subList(5, 32);
    edf.get("Cz").unit = "mmHg";
    assertThat(account().warnings())
        .singleElement()
        .asString()
        .contains("loses 6 channels", "'Cz' (its unit, 'mmHg'", "'Fp1'");
    modelled = NAMES.subList(6, 32);
    assertThatThrownBy(this::screen)
        .hasMessageContaining("7 of its 32 eeg channels, which is over a fifth");
    bads = String.join(",", NAMES.subList(0, 6));
    assertThat(account().count(Fate.EXCLUDED)).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({"EEG %s-LE", "%s-A1", "%s:AVG", "%s(M1)", "EEG %s-REF"})
  void aSharedReferenceIsDroppedUnlessTheForwardHasItToo(String pattern) {
    each(signal -> signal.label = pattern.replace("%s", signal.label));
    bads = "Fp1";
    assertThat(used(account())).isEqualTo(NAMES.subList(1, 32));
    assertThat(account().warnings()).isEmpty();
    bads = "";
    modelled = edf.signals.stream().map(signal -> signal.label).toList();
    assertThat(used(account())).isEqualTo(modelled);
  }

  @Test
  void socketsBipolarMontagesAndRepeatedNames() {
    IntStream.range(0, 32).forEach(i -> edf.signals.get(31 - i).label = "A" + (i + 1));
    modelled = Stream.concat(NAMES.stream(), Stream.of("A1", "A2")).toList();
    bads = "A2";
    assertThat(used(account())).hasSize(31).startsWith("Cz", "Fz").endsWith("F7", "Fp1");
    assertThat(account().warnings()).singleElement().asString().contains("BioSemi");
    bads = "";
    IntStream.range(0, 32)
        .forEach(i -> edf.signals.get(i).label = NAMES.get(i) + "-" + NAMES.get((i + 1) % 32));
    assertThatThrownBy(this::screen).hasMessageContaining("a bipolar montage");
    IntStream.range(0, 32)
        .forEach(i -> edf.signals.get(i).label = NAMES.get(i) + "-A" + (1 + i % 2));
    assertThatThrownBy(this::screen).hasMessageContaining("a reference for each side");
    IntStream.range(0, 32).forEach(i -> edf.signals.get(i).label = NAMES.get(Math.max(1, i)));
    assertThatThrownBy(this::screen).hasMessageContaining("'AF3' twice");
    bads = "AF3";
    assertThat(used(account())).hasSize(30);
  }

  @Test
  void aBandThatWasFilteredAwayStopsByTheHeaderAndWarnsByTheSpectrum() {
    band = GAMMA;
    assertThat(account().warnings()).isEmpty();
    BandPass filter = new BandPass(BandPass.Kind.FIR, new Band("kept", 7, 25), RATE);
    each(
        signal ->
            System.arraycopy(
                filter.real(new Matrix(signal.values.length, 1, signal.values), false).data(),
                0,
                signal.values,
                0,
                signal.values.length));
    assertThat(account().warnings())
        .singleElement()
        .asString()
        .contains("almost no power in the band gamma");
    band = new Band("delta", 1, 3);
    assertThat(account().warnings())
        .singleElement()
        .asString()
        .contains("almost no power in the band delta");
    each(signal -> signal.filters = "HP:7Hz LP:25Hz");
    assertThatThrownBy(this::screen).hasMessageContainingAll("high-passed at 7 Hz", "delta");
    band = GAMMA;
    assertThatThrownBy(this::screen).hasMessageContainingAll("low-passed at 25 Hz", "gamma");
    band = ALPHA;
    assertThat(account().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"32000", "3200"})
  void interpolatedChannelsLowerTheRankAndTheInverseIgnoresWhatTheDataLack(int steps) {
    each(signal -> signal.range("-3200", "3200", -steps, steps));
    for (int i = 0; i < 5; i++) {
      double[] one = edf.signals.get(10 + i).values;
      double[] other = edf.signals.get(20 + i).values;
      Arrays.setAll(edf.signals.get(i).values, t -> 0.3 * one[t] + 0.7 * other[t]);
    }
    Matrix whitener = screen().channels().whitener().matrix();
    assertThat(whitener.rows()).isEqualTo(31 - 5);
    Matrix lacking = Matrix.of(32, 1, (i, j) -> i == 0 ? 1 : i == 10 ? -0.3 : i == 20 ? -0.7 : 0);
    // Assumed noise of 0.2 microvolts whitens a pattern of this length to 6e6.
    assertThat(Math.sqrt(whitener.times(lacking).columnGram().trace()) / 6e6)
        .isCloseTo(0, within(0.02));
  }

  @Test
  void aRecordingOfNoiseIsScreenedToo() {
    EdfBytes room = sound(3);
    set(room, "T7", 0, SECONDS, t -> 5);
    NAMES.forEach(name -> set(room, name, 10, 20, t -> 5));
    noise = write("room.edf", room).fileName();
    PreparedRecording screened = screen();
    assertThat(screened.channels().choice().bad()).containsExactly("T7");
    Account account = screened.accounts(screened.epochs().kept()).get(1);
    assertThat(account.secondsUsed()).isBetween(31.5, 32.0);
    assertThat(account.warnings())
        .hasSize(2)
        .allMatch(text -> text.startsWith("The recording of noise loses"));
  }

  private Matrix covarianceOf(EdfBytes room) {
    noise = write("room.edf", room).fileName();
    return screen().channels().choice().noise().values();
  }

  @Test
  void jumpsInARecordingOfNoiseAreLeftOutOfItsCovariance() {
    EdfBytes room = sound(3);
    Matrix twin = covarianceOf(room);
    double[] one = room.get("C3").values;
    double[] other = room.get("Pz").values;
    set(room, "C3", 20.1, SECONDS, t -> one[t] + 2500);
    set(room, "Pz", 10.3, SECONDS, t -> other[t] - 900);
    Matrix spoilt = covarianceOf(room);
    assertThat(spoilt.rows()).isEqualTo(32);
    IntStream.range(0, 32)
        .forEach(i -> assertThat(spoilt.get(i, i) / twin.get(i, i)).isCloseTo(1, within(0.1)));
  }

  @Test
  void aNoisyChannelInARecordingOfNoiseCostsOnlyItself() {
    EdfBytes room = sound(3);
    SplittableRandom random = new SplittableRandom(5);
    set(room, "T7", 0, SECONDS, t -> 700 * random.nextGaussian());
    noise = write("room.edf", room).fileName();
    PreparedRecording screened = screen();
    assertThat(screened.channels().choice().bad()).containsExactly("T7");
    assertThat(screened.channels().whitener().rank()).isEqualTo(30);
    assertThat(screened.accounts(screened.epochs().kept()).get(1).warnings())
        .singleElement()
        .asString()
        .contains("'T7'");
  }

  private SensorContrast contrast(List<String> active, List<String> control) {
    Location file = Location.of(temporary.resolve("cued_raw.fif").toString());
    try (OpenRecording open = new OpenRecording(write("x.edf", edf))) {
      List<Mark> cues =
          new ArrayList<>(List.of(new Mark("onset", RATE, 0), new Mark("response", RATE, 0)));
      for (int second = 1; second < 40; second += 2) {
        cues.add(new Mark(second < 21 ? "cue/left" : "cue/right", second * RATE, 0));
      }

      file.write(out -> RecordingFile.write(out, open.recording().withMarks(cues)));
    }
    RecordedFiles files = RecordedFiles.onGrid(file, List.of(file), List.of(), Cleaning.NONE);
    try (ComparedConditions conditions =
        new ComparedConditions(
            new ComparedFiles(files, files),
            layout(),
            new ComparedConditions.Settings(
                List.of(SensorType.EEG),
                new Epoching(2, active, 0),
                new Epoching(2, control, 0),
                new EpochProducts.Kind(List.of(), false)))) {
      return conditions.read();
    }
  }

  @Test
  void oneRecordingGivesTwoConditionsByItsEvents() {
    set(edf, "Oz", 23.5, 24.5, t -> 5);
    assertThat(contrast(List.of("left"), List.of("right")).uses())
        .extracting(SensorContrast.Use::epochs)
        .containsExactly(10, 9);
    assertThatThrownBy(() -> contrast(List.of("onset"), List.of("response")))
        .hasMessageContaining("gives both conditions the same epochs");
  }

  @Test
  void aChannelThatIsDeadInOneConditionLeavesBoth() {
    EdfBytes control = sound(4);
    set(control, "T7", 0, SECONDS, t -> 5);
    set(edf, "Oz", 1, 2, t -> 5);
    control.signals.forEach(signal -> signal.label += "-LE");
    write("y.edf", control);
    Cohort cohort = cohort();
    try (ComparedConditions inputs =
        new ComparedConditions(
            ComparedFiles.of(cohort, cohort.members().get(0), List.of()),
            layout(),
            new ComparedConditions.Settings(
                List.of(SensorType.EEG),
                EPOCHING,
                EPOCHING,
                new EpochProducts.Kind(List.of(), false)))) {
      SensorContrast data = inputs.read();
      assertThat(data.choice().bad()).containsExactly("T7");
      assertThat(data.uses()).extracting(SensorContrast.Use::epochs).containsExactly(9, 10);
      assertThat(data.warnings()).hasSize(2);
      assertThat(inputs.accounts())
          .extracting(Account::role, one -> one.count(Fate.LOST))
          .containsExactly(tuple("active", 0L), tuple("control", 1L));
    }
  }
}
