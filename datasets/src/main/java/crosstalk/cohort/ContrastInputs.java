package crosstalk.cohort;

import static java.util.Objects.requireNonNull;

import crosstalk.connectivity.alltoall.ConditionCovariance;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.forward.ForwardLayout;
import crosstalk.inverse.ChannelChoice;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.Screening;
import crosstalk.sensors.Projection;
import crosstalk.sensors.SensorType;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Multitaper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subject's two conditions, open and matched to its forward solution. */
public final class ContrastInputs implements AutoCloseable {
  /** With fewer samples for each dimension than this, a beamformer loses much of its power. */
  private static final int AMPLE = 5;

  private final List<ConditionFile> files = new ArrayList<>();
  private final ConditionPair pair;
  private final List<Optional<Epoching.Epochs>> epochs = new ArrayList<>();
  private final EpochProducts.Kind kind;
  private ConditionPair.@Nullable Screened screened;

  /**
   * Both conditions, projected, with sensor types on one scale.
   *
   * @param mixing does the same to the gain of the chosen channels
   * @param epochs the active ones and then the control's, if both conditions have them
   */
  public record Data(
      ChannelChoice choice,
      Matrix mixing,
      ConditionCovariance active,
      ConditionCovariance control,
      Optional<EpochProducts> epochs,
      List<Use> uses,
      List<String> warnings) {}

  /**
   * What a condition's covariance rests on.
   *
   * @param epochs none for a covariance file
   * @param samples the independent ones; zero if the file does not say
   */
  public record Use(int epochs, long samples, int rank) {}

  /** Makes the checks that need neither the gain nor the samples. */
  public ContrastInputs(ContrastFiles paths, ForwardLayout layout, ContrastReading reading) {
    kind = reading.kind();
    try {
      files.add(new ConditionFile(paths.active().get(0), paths.ofActive(), paths, layout));
      files.add(new ConditionFile(paths.control().get(0), paths.ofControl(), paths, layout));
      pair = new ConditionPair(paths, layout, reading, files);
      epochs.add(cut(files.get(0), reading.active()));
      epochs.add(cut(files.get(1), reading.control()));
      requireLikeEpochs();
      if (paths.active().equals(paths.control())
          && !reading.active().events().isEmpty()
          && epochs.get(0).equals(epochs.get(1))) {
        throw InputException.in(
            files.get(0).name(),
            "gives both conditions the same epochs",
            "Give them other recordings, events or starts. Letter case does not tell events"
                + " apart.");
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Of the conditions that are recordings. It takes a pass over their samples. */
  public List<Account> accounts() {
    return screened().accounts();
  }

  public Data read() {
    ChannelChoice choice = screened().choices().get(0);
    Matrix projector =
        Projection.projector(choice.noise().projections(), choice.noise().channels());
    List<Optional<EpochProducts>> recorded =
        Stream.of(0, 1).map(side -> products(side, projector)).toList();
    double[] scales =
        scales(
            choice,
            Stream.of(0, 1).map(side -> mean(side, recorded.get(side), projector).real()).toList());
    Matrix mixing =
        Matrix.of(scales.length, scales.length, (i, j) -> scales[i] * projector.get(i, j));
    recorded.forEach(products -> products.ifPresent(found -> found.scale(scales)));

    List<String> warnings = new ArrayList<>(Account.warnings(accounts()));
    if (!choice.unmatched().isEmpty()) {
      warnings.add(
          "Channels that both conditions lack were left out: "
              + Words.some(choice.unmatched())
              + ".");
    }
    List<ConditionCovariance> conditions = new ArrayList<>();
    List<Use> uses = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      try {
        conditions.add(ConditionCovariance.of(mean(side, recorded.get(side), mixing)));
      } catch (InputException e) {
        throw e.about(files.get(side).name());
      }
      uses.add(
          new Use(
              recorded.get(side).map(EpochProducts::count).orElse(0),
              samples(side),
              conditions.get(side).rank()));
      checkSamples(files.get(side).name(), uses.get(side), scales.length).ifPresent(warnings::add);
    }
    return new Data(
        choice,
        mixing,
        conditions.get(0),
        conditions.get(1),
        recorded.get(0).flatMap(active -> recorded.get(1).map(active::followedBy)),
        uses,
        warnings);
  }

  @Override
  public void close() {
    files.forEach(ConditionFile::close);
  }

  private ConditionPair.Screened screened() {
    if (screened == null) {
      screened = pair.screen(epochs);
    }
    return screened;
  }

  private Optional<Epoching.Epochs> cut(ConditionFile file, Epoching epoching) {
    if (file.recording().isEmpty() && (!kind.band().isEmpty() || !epoching.events().isEmpty())) {
      throw InputException.in(
          file.name(),
          "is a covariance, which has no " + (kind.band().isEmpty() ? "events" : "frequencies"),
          "Give recordings in the columns active and control, or leave out --band and the events.");
    }
    return file.recording()
        .map(
            recording -> {
              Epoching.Epochs cut = epoching.cut(recording);
              for (Band band : kind.band()) {
                if (band.high() > recording.rate() / 2
                    || band.bins(cut.length(), recording.rate()).length() == 0
                    || cut.length() < Multitaper.FEWEST_SAMPLES) {
                  throw InputException.in(
                      file.name(),
                      Words.format(
                          "gives epochs of %,d samples at %s Hz, which do not resolve the band %s",
                          cut.length(), Words.number(recording.rate()), band.described()),
                      "Lengthen --epoch-length, widen the band, or keep it under half the sampling"
                          + " rate.");
                }
              }
              return cut;
            });
  }

  /** Permutations exchange epochs, which must therefore be alike. */
  private void requireLikeEpochs() {
    if (epochs.stream().allMatch(Optional::isPresent)) {
      List<String> shapes =
          Stream.of(0, 1)
              .map(
                  side ->
                      Words.format(
                          "%,d samples at %.2f Hz",
                          epochs.get(side).orElseThrow().length(),
                          files.get(side).recording().orElseThrow().rate()))
              .toList();
      if (!shapes.get(0).equals(shapes.get(1))) {
        throw InputException.in(
            files.get(0).name(),
            "gives epochs of "
                + shapes.get(0)
                + ", but "
                + files.get(1).name()
                + " of "
                + shapes.get(1),
            "Give an --epoch-length that fits both, and resample them to one rate.");
      }
    }
  }

  private Optional<EpochProducts> products(int side, Matrix projector) {
    List<String> names = screened().choices().get(side).noise().channels();
    return screened()
        .sound()
        .get(side)
        .map(
            sound ->
                EpochProducts.of(
                    new EpochStream(
                        sound.recording(),
                        files.get(side).places(names),
                        sound.epochs().kept(),
                        List.of()),
                    projector.transpose(),
                    kind));
  }

  private Complex mean(int side, Optional<EpochProducts> recorded, Matrix mixing) {
    return recorded
        .map(
            products ->
                products.mean(
                    IntStream.range(0, products.count()).toArray(), new Span(0, products.count())))
        .orElseGet(
            () ->
                new Complex(
                    mixing
                        .times(screened().choices().get(side).noise().values())
                        .timesTranspose(mixing),
                    Matrix.zeros(0, 0)));
  }

  private long samples(int side) {
    int stated = screened().choices().get(side).noise().degreesOfFreedom();
    return screened()
        .sound()
        .get(side)
        .map(Screening.Usable::epochs)
        .map(
            cut ->
                Math.round(
                    cut.kept().size()
                        * kind.samples(
                            cut.length(), files.get(side).recording().orElseThrow().rate())))
        .orElse(stated > 1 ? stated : 0L);
  }

  /**
   * Brings each sensor type to the first one's variance over all samples, which no permutation
   * changes.
   */
  private double[] scales(ChannelChoice choice, List<Matrix> covariances) {
    double[] weights = {Math.max(1, samples(0)), Math.max(1, samples(1))};
    Map<SensorType, Double> variances =
        IntStream.range(0, choice.rows().length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    choice::type,
                    Collectors.averagingDouble(
                        i ->
                            weights[0] * covariances.get(0).get(i, i)
                                + weights[1] * covariances.get(1).get(i, i))));
    variances.forEach(
        (type, variance) -> {
          if (!(variance > 0)) {
            throw InputException.in(
                files.get(0).name(),
                "has no signal in its " + type.label() + " channels",
                "Leave them out with --channels.");
          }
        });
    IntToDoubleFunction variance = i -> requireNonNull(variances.get(choice.type(i)));
    return IntStream.range(0, choice.rows().length)
        .mapToDouble(i -> Math.sqrt(variance.applyAsDouble(0) / variance.applyAsDouble(i)))
        .toArray();
  }

  private static Optional<String> checkSamples(String file, Use use, int channels) {
    String remedy = "Give more data or a wider band, or fewer channels with --channels.";
    if (use.samples > 0 && use.samples <= use.rank) {
      throw InputException.in(
          file,
          Words.format(
              "has too few samples for the covariance of %,d channels: %,d independent ones",
              channels, use.samples),
          remedy);
    }
    return use.samples > 0 && use.samples < (long) AMPLE * use.rank
        ? Optional.of(
            Words.format(
                "%s has only %,d independent samples for %,d dimensions, which makes the filters"
                    + " noisy. Try --reg 0.05.",
                file, use.samples, use.rank))
        : Optional.empty();
  }
}
