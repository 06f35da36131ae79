package crosstalk.heads;

import crosstalk.anatomy.Boundary;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.forward.SphereModel;
import crosstalk.forward.coregistration.Placement;
import crosstalk.forward.coregistration.TemplateFit;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Solid;
import crosstalk.geometry.Sphere;
import crosstalk.geometry.SurfaceProjector;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.sensors.DevicePose;
import crosstalk.sensors.Fiducials;
import crosstalk.sensors.Measurement;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A subject's anatomy, coregistered with its sensors and checked for plausibility.
 *
 * @param anatomy as its files have it
 * @param surfaces the same in head coordinates
 * @param sphere the model, if that is a sphere
 * @param residuals the distance of each of {@code digitised} from the scalp; none without a scalp
 * @param gaps the distance of each MEG sensor from the outermost surface, negative inside it
 */
public record CoregisteredHead(
    HeadSensors sensors,
    HeadSurfaces anatomy,
    HeadSurfaces surfaces,
    TemplateFit.Result fit,
    Optional<SphereModel> sphere,
    Points digitised,
    double[] residuals,
    double[] gaps) {
  /** In metres. A point further than this from the scalp fits badly. */
  public static final double POOR = 0.010;

  /** A subject is flagged if more than this share of its points fit badly. */
  private static final double POOR_SHARE = 0.2;

  /** Median distances of sensors from the head: for a warning, and for a refusal. */
  private static final double FAR_COILS = 0.06;

  private static final double ABSURD_COILS = 0.2;
  private static final double ABSURD_ELECTRODES = 0.03;

  /** MNE-Python's shells: brain, fluid, skull and scalp. */
  private static final List<Double> FOUR_RADII = List.of(0.90, 0.92, 0.97, 1.0);

  private static final List<Double> FOUR_CONDUCTIVITIES = List.of(0.33, 1.0, 0.004, 0.33);

  /** Rush and Driscoll's. */
  private static final List<Double> THREE_RADII = List.of(0.87, 0.92, 1.0);

  public static CoregisteredHead read(HeadFiles files, ForwardSettings settings) {
    return of(SubjectSensors.read(files, settings), files, settings);
  }

  public static CoregisteredHead of(
      SubjectSensors recorded, HeadFiles files, ForwardSettings settings) {
    HeadSurfaces read = HeadSurfaces.read(files, settings);
    Optional<String> bem = files.find(Role.FOUND_BEM).map(Location::fileName);
    HeadSurfaces anatomy = bem.orElse("").startsWith("fsaverage-") ? read.withoutNotes() : read;
    boolean modelsEeg = settings.model().modelsEeg(anatomy);
    Coregistration coregistration = new Coregistration(files, settings, anatomy);
    HeadSensors sensors;
    TemplateFit.Result fit;
    if (recorded.standard()) {
      fit =
          recorded.isAllStandard()
              ? coregistration.asItIs()
              : coregistration.fit(recorded.measurement());
      Measurement placed = recorded.on(coregistration.electrodes(fit.placement()));
      sensors = HeadSensors.of(placed, files, settings, modelsEeg);
    } else {
      sensors = HeadSensors.of(recorded.measurement(), files, settings, modelsEeg);
      fit = coregistration.fit(sensors);
    }
    HeadSurfaces surfaces = anatomy.moved(fit.placement().whole());
    Optional<SphereModel> sphere =
        settings.model() == HeadModelKind.SPHERE
            ? Optional.of(sphere(files, settings, sensors, surfaces))
            : Optional.empty();
    Points digitised =
        sensors.onScalp().size() > 0
            ? sensors.onScalp()
            : sensors.digitisation().fiducials().map(Fiducials::points).orElse(sensors.onScalp());
    Optional<Mesh> skin = recorded.isAllStandard() ? surfaces.conductorsScalp() : surfaces.scalp();
    CoregisteredHead head =
        new CoregisteredHead(
            sensors,
            anatomy,
            surfaces,
            fit,
            sphere,
            digitised,
            skin.map(scalp -> distances(scalp, digitised)).orElse(new double[0]),
            heights(outermost(surfaces, sphere), sensors.coils()));
    head.check(files);
    return head;
  }

  public Placement placement() {
    return fit.placement();
  }

  /** The scalp, or else the outermost surface that is known. */
  public Mesh outline() {
    return outermost(surfaces, sphere);
  }

  /** What a reader of the results must know. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(anatomy.notes());
    notes.addAll(sensors.notes());
    long poor = Arrays.stream(residuals).filter(distance -> distance > POOR).count();
    if (poor > POOR_SHARE * residuals.length) {
      notes.add(
          Words.format(
              "%d of %d digitised points lie over 10 mm from the scalp; look at its"
                  + " coregistration.",
              poor, residuals.length));
    }
    long inside = Arrays.stream(gaps).filter(gap -> gap < 0).count();
    if (inside > 0) {
      notes.add(
          Words.count(inside, "MEG sensor") + " reach into the scalp; look at its coregistration.");
    }
    if (Percentile.median(gaps) > FAR_COILS) {
      notes.add(
          Words.format(
              "half its MEG sensors lie over %.0f mm from the head; look at its coregistration.",
              1e3 * Percentile.median(gaps)));
    }
    if (Arrays.stream(placement().scale().toArray())
        .anyMatch(factor -> factor < 0.75 || factor > 1.25)) {
      notes.add(
          "the template was resized by more than a quarter; check its digitisation, or use a"
              + " template of its age.");
    }
    return notes;
  }

  private static SphereModel sphere(
      HeadFiles files, ForwardSettings settings, HeadSensors sensors, HeadSurfaces surfaces) {
    List<Double> given = settings.sphere();
    List<Double> radii = settings.conductivities().size() == 3 ? THREE_RADII : FOUR_RADII;
    Optional<Sphere> found =
        given.isEmpty()
            ? fitSphere(sensors, surfaces, radii.get(0))
            : Optional.of(
                new Sphere(new Vector3D(given.get(0), given.get(1), given.get(2)), given.get(3)));
    if (found.isEmpty()) {
      throw InputException.in(
          files.sensors().name(),
          "has no head shape that a sphere fits",
          "Give one, as in --sphere 0 0 40 90.");
    }
    Sphere ball = found.get();
    return new SphereModel(
        ball.centre(),
        radii.stream().mapToDouble(share -> share * ball.radius()).toArray(),
        (settings.conductivities().isEmpty() ? FOUR_CONDUCTIVITIES : settings.conductivities())
            .stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The scalp's sphere: from the head shape, or else the inner skull, or else the electrodes. */
  private static Optional<Sphere> fitSphere(
      HeadSensors sensors, HeadSurfaces surfaces, double brainShare) {
    Optional<Sphere> found = sensors.digitisation().sphere();
    if (found.isEmpty() && surfaces.innerSkull().isPresent()) {
      Sphere brain = Sphere.fit(surfaces.innerSkull().get().points());
      found = Optional.of(new Sphere(brain.centre(), brain.radius() / brainShare));
    } else if (found.isEmpty() && sensors.electrodes().size() > 10) {
      found = Optional.of(Sphere.fit(sensors.electrodes()));
    }
    return found.filter(sphere -> sphere.radius() > 0.03 && sphere.radius() < 0.15);
  }

  private static Mesh outermost(HeadSurfaces surfaces, Optional<SphereModel> sphere) {
    return surfaces
        .scalp()
        .or(surfaces::innerSkull)
        .orElseGet(() -> sphere.orElseThrow().scalp().mesh(3));
  }

  private static double[] distances(Mesh surface, Points points) {
    SurfaceProjector projector = new SurfaceProjector(surface);
    return points.stream()
        .mapToDouble(point -> projector.nearest(point).point().distance(point))
        .toArray();
  }

  /** The distances, negative inside the surface. */
  private static double[] heights(Mesh surface, Points points) {
    Solid solid = new Solid(surface);
    double[] heights = distances(surface, points);
    Arrays.setAll(heights, i -> solid.contains(points.get(i)) ? -heights[i] : heights[i]);
    return heights;
  }

  /**
   * A scalp is not always exact, so a sensor may reach a little into it, but never into the
   * conductor.
   */
  private void check(HeadFiles files) {
    String remedy =
        files.isFitted()
            ? "Check its fiducials and head shape, or try --scale axes."
            : "Check that "
                + files.get(Role.TRANS).name()
                + " and the anatomy are this subject's, with 'mne coreg'.";
    String file = files.sensors().name();
    Points coils = sensors.coils();
    List<Boundary> layers = surfaces.layers();
    Solid conductor =
        new Solid(layers.isEmpty() ? sphere.orElseThrow().brain().mesh(3) : layers.get(0).mesh());
    List<String> inside = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      if (conductor.contains(coils.get(i)) || (surfaces.scalp().isPresent() && gaps[i] < -POOR)) {
        inside.add(sensors.sensorModel().sensors().names().get(i));
      }
    }
    double gap = Percentile.median(gaps);
    if (!inside.isEmpty() || gap > ABSURD_COILS) {
      DevicePose.blameIdentity(sensors.sensorModel().sensors(), file);
    }
    if (!inside.isEmpty()) {
      String count = Words.count(inside.size(), "MEG sensor");
      throw InputException.in(
          file, "has " + count + " inside the head: " + Words.some(inside), remedy);
    }
    if (gap > ABSURD_COILS) {
      throw InputException.in(
          file, Words.format("has its MEG sensors about %.0f mm from the head", 1e3 * gap), remedy);
    }
    Points electrodes = sensors.electrodes();
    if (electrodes.size() > 0) {
      Mesh skin = sphere.isPresent() ? sphere.get().scalp().mesh(3) : layers.get(0).mesh();
      double median = Percentile.median(distances(skin, electrodes));
      if (median > ABSURD_ELECTRODES) {
        throw InputException.in(
            file,
            Words.format("has its electrodes about %.0f mm from the scalp", 1e3 * median),
            remedy);
      }
    }
  }
}
