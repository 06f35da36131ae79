package crosstalk.io.matrix;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.io.BareMatrix;
import crosstalk.io.Bytes;
import crosstalk.io.RecordingPath;
import crosstalk.io.matlab.MatVariables;
import crosstalk.io.matrix.SeriesNames.Named;
import crosstalk.io.numpy.NpyMatrix;
import crosstalk.recording.Acquisition;
import crosstalk.recording.ChannelKinds;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.sensors.Channel;
import crosstalk.sensors.SensorArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A recording that is a bare matrix, with the rate, names and unit that the user gives. */
public record MatrixFile(String file, BareMatrix matrix, MatrixDescription given) {

  /** A NumPy array, or text that is mostly numbers. MATLAB files are known as such. */
  public static boolean fits(RecordingPath path) {
    return !path.isFolder() && fits(path.open());
  }

  public static boolean fits(Bytes file) {
    return NpyMatrix.fits(file) || TextHead.of(file).isPresent();
  }

  public static Recording open(RecordingPath path) {
    Bytes file = path.open();
    MatrixDescription given = MatrixDescription.decode(path.reading());
    BareMatrix matrix =
        NpyMatrix.fits(file) ? NpyMatrix.open(file) : path.parsedOnce(() -> parse(path, given));
    return new MatrixFile(file.name(), matrix, given).recording();
  }

  /** A note if options for a bare matrix were given for a file of another format. */
  public static List<String> unused(RecordingPath path) {
    return path.reading().isEmpty()
        ? List.of()
        : List.of("has a header of its own, so the options for a bare matrix do not count for it");
  }

  private static BareMatrix parse(RecordingPath path, MatrixDescription given) {
    Bytes file = path.open();
    Optional<TextHead> head = TextHead.of(file);
    if (head.isPresent() && !path.head(6).equals("MATLAB")) {
      return TextMatrix.read(file, head.get());
    }
    String variable = given.get(MatrixSetting.VARIABLE);
    return ScratchValues.copy(
        file.name(), MatVariables.matrix(file, variable, given.names().size()));
  }

  private Recording recording() {
    if (matrix.isVector() && given.names().isEmpty()) {
      throw undescribed(false, false, matrix.margins().rate());
    }
    Series series = Series.of(file, matrix, given);
    SeriesNames names = new SeriesNames(file, series, given.names());
    Optional<TimeColumn> clock =
        names.clock().stream().mapToObj(index -> TimeColumn.read(series, index)).findFirst();

    if (given.rate().isEmpty()
        || (given.names().isEmpty() && !names.areLabelled())
        || (given.get(MatrixSetting.UNIT).isEmpty() && !names.haveUnits())) {
      throw undescribed(
          names.areLabelled(),
          names.haveUnits(),
          clock
              .filter(times -> !times.counts() && times.rate() > 0)
              .map(times -> OptionalDouble.of(times.rate()))
              .orElse(matrix.margins().rate()));
    }
    double rate = given.rate().getAsDouble();
    double own = matrix.margins().rate().orElse(rate);
    if (Math.abs(own / rate - 1) > 1e-3) {
      throw InputException.in(
          file,
          Words.format(
              "has a variable that gives its rate as %s Hz, and %s is %s",
              Words.number(own), Setting.MATRIX_RATE, Words.number(rate)),
          "Give the true rate, or save the matrix without that variable.");
    }
    clock.ifPresent(times -> times.require(file, rate));
    return of(
        series,
        names.channels(given.names()),
        rate,
        clock.map(TimeColumn::breaks).orElse(List.of()));
  }

  private Recording of(Series series, List<Named> channels, double rate, List<Mark> breaks) {
    List<Acquisition> acquisitions = channels.stream().map(this::acquisition).toList();
    double[] factors = acquisitions.stream().mapToDouble(Acquisition::factor).toArray();
    SensorArray sensors =
        Recording.named(channels.stream().map(Named::name).toList(), i -> channels.get(i).kind());
    Recording.Samples stored =
        (wanted, span) ->
            series.read(Arrays.stream(wanted).map(i -> channels.get(i).series()).toArray(), span);
    return new Recording(file, sensors, rate, series.length(), breaks, stored.scaled(factors))
        .withAcquisitions(acquisitions::get);
  }

  private Acquisition acquisition(Named channel) {
    if (!ChannelKinds.isVoltage(channel.kind())) {
      return Acquisition.of(channel.name());
    }
    String stated = given.get(MatrixSetting.UNIT);
    OptionalDouble own = MatrixDescription.volts(channel.unit());
    if (channel.kind() == Channel.EEG
        && own.isPresent()
        && !stated.isEmpty()
        && !own.equals(MatrixDescription.volts(stated))) {
      throw InputException.in(
          file,
          Words.format(
              "gives %s in %s, and %s is %s",
              Words.quote(channel.name()),
              Words.quote(channel.unit()),
              Setting.MATRIX_UNIT,
              Words.quote(stated)),
          "Leave that option out, or mend the file's header.");
    }
    String unit = own.isPresent() || stated.isEmpty() ? channel.unit() : stated;
    OptionalDouble volts = MatrixDescription.volts(unit);
    Acquisition known =
        Acquisition.of(channel.name())
            .withUnit(unit, volts.orElse(1))
            .withStep(matrix.margins().step() * volts.orElse(1));
    String why = "neither the file nor " + Setting.MATRIX_UNIT + " gives it a unit of voltage";
    return volts.isPresent() ? known : known.withUnusable(Optional.of(why));
  }

  private InputException undescribed(boolean named, boolean withUnit, OptionalDouble likelyRate) {
    List<String> lacking = new ArrayList<>();
    List<String> options = new ArrayList<>();
    if (given.rate().isEmpty()) {
      lacking.add("sampling rate");
      String hint =
          likelyRate.isPresent()
              ? " (the file suggests " + Words.number(likelyRate.getAsDouble()) + ")"
              : "";
      options.add(Setting.MATRIX_RATE + " HZ" + hint);
    }
    if (!named && given.names().isEmpty()) {
      lacking.add("channels' names");
      options.add(Setting.MATRIX_CHANNELS + " NAME... (all, in order)");
    }
    if (!withUnit && given.get(MatrixSetting.UNIT).isEmpty()) {
      lacking.add("unit");
      options.add(Setting.MATRIX_UNIT + " uV, mV or V");
    }
    return InputException.in(
        file,
        Words.format(
            "is a bare matrix of %s, and needs its %s", Series.shape(matrix), Words.list(lacking)),
        "Give "
            + Words.list(options)
            + ". In a cohort table they are the columns matrix_rate, matrix_channels and"
            + " matrix_unit.");
  }
}
