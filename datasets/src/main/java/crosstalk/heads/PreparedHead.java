package crosstalk.heads;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.SourceSpace;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.SphereFile;
import crosstalk.cohort.SubjectFiles;
import crosstalk.cohort.SubjectInputs;
import crosstalk.connectivity.links.LinkHead;
import crosstalk.connectivity.links.Sites;
import crosstalk.fault.Words;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.Forward;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Mesh;
import crosstalk.inverse.Beamformer;
import crosstalk.inverse.InverseOperator;
import crosstalk.inverse.InverseSettings;
import crosstalk.inverse.SourceFilters;
import crosstalk.io.fiff.ForwardFile;
import crosstalk.linalg.Matrix;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.RecordCodec;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A head that is ready to be inverted: a forward solution, the channels in use with their noise,
 * and settings that suit both.
 *
 * @param source the file that messages name for the forward solution
 */
public record PreparedHead(
    Location source, Forward forward, RecordedChannels channels, InverseSettings settings) {
  public PreparedHead {
    channels.choice().check(forward.gain(), source.name());
  }

  /** A head on the cortex, with the noise in its covariance file. */
  public static PreparedHead read(SubjectFiles files, InverseSettings settings) {
    Forward forward = readForward(files.forward());
    SubjectInputs.cortex(forward.layout(), files.forward(), settings);
    return of(files.forward(), forward, Optional.of(files.covariance()), settings);
  }

  /** A head whose recording is not read. Without a covariance file, its noise is assumed. */
  public static PreparedHead of(
      Location source, Forward forward, Optional<Location> covariance, InverseSettings settings) {
    return new PreparedHead(
        source,
        forward,
        RecordedChannels.unrecorded(forward.layout().sensors(), source, covariance, settings),
        settings);
  }

  public static Forward readForward(Location file) {
    return file.read(bytes -> ForwardFile.open(bytes).read());
  }

  /** All but the gain, which is most of the file. */
  public static ForwardLayout readLayout(Location file) {
    return file.read(bytes -> ForwardFile.open(bytes).layout());
  }

  /** For a file that many recordings may share: it is read once while there is room for it. */
  public static Forward sharedForward(Location file) {
    return MemoryCache.OF_THIS_JVM.get(
        Forward.class,
        List.of(MemoryCache.stamp(file)),
        () -> readForward(file),
        read -> 2 * file.requireFile().size());
  }

  public static ForwardLayout sharedLayout(Location file) {
    return MemoryCache.OF_THIS_JVM.get(
        ForwardLayout.class,
        List.of(MemoryCache.stamp(file)),
        () -> readLayout(file),
        read -> file.requireFile().size());
  }

  public ForwardLayout layout() {
    return forward.layout();
  }

  public Both<SourceSpace> cortex() {
    return layout().requireCortex(source.name());
  }

  /** Reads the registered spheres, which must be of the surfaces that the sources lie on. */
  public Both<Mesh> spheres(Both<Location> files) {
    return SphereFile.read(files, cortex(), source);
  }

  /** The minimum-norm inverse. */
  public InverseOperator inverse() {
    return InverseOperator.make(forward, channels.choice(), channels.whitener(), settings);
  }

  /**
   * A filter for each source, by any method.
   *
   * @param data the covariance of the whitened data, asked for only by a beamformer and by sources
   *     without a normal
   * @param loading a beamformer's regularisation
   */
  public SourceFilters filters(Supplier<Matrix> data, double loading) {
    if (settings.method().isBeamformer()) {
      return Beamformer.make(
          forward, channels.choice(), channels.whitener(), settings, data.get(), loading);
    }
    return layout().cortex().isPresent() || layout().fixed()
        ? alongNormals()
        : inverse().alongMostPower(data.get());
  }

  /**
   * These do not depend on the data, so recordings with one head, channels and noise share them.
   */
  private SourceFilters alongNormals() {
    return MemoryCache.OF_THIS_JVM.get(
        SourceFilters.class,
        identity(),
        () -> inverse().alongNormals(),
        filters -> 2L * Double.BYTES * filters.filters().data().length);
  }

  /** As the search for links sees it. That too is shared. */
  public LinkHead forLinks() {
    Sites sites =
        MemoryCache.OF_THIS_JVM.get(
            Sites.class,
            List.of(MemoryCache.stamp(source)),
            () -> new Sites(layout()),
            Sites::bytes);
    return MemoryCache.OF_THIS_JVM.get(
        LinkHead.class,
        identity(),
        () -> LinkHead.of(sites, forward, channels.choice(), channels.whitener()),
        LinkHead::bytes);
  }

  private List<Object> identity() {
    return List.of(
        MemoryCache.stamp(source),
        settings,
        channels.choice().noise().channels(),
        Fingerprint.of(RecordCodec.toBytes(channels.whitener().matrix())));
  }

  /** What a reader of its results must know. */
  public List<String> warnings() {
    List<String> unmatched = channels.choice().unmatched();
    String leftOut = "Channels that the recording or the covariance lacks were left out: ";
    return unmatched.isEmpty() ? List.of() : List.of(leftOut + Words.some(unmatched) + ".");
  }
}
