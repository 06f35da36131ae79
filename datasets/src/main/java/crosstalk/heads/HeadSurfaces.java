package crosstalk.heads;

import crosstalk.anatomy.Boundary;
import crosstalk.anatomy.Tissue;
import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.filesystem.Location;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.KdTree;
import crosstalk.geometry.Mesh;
import crosstalk.geometry.Points;
import crosstalk.geometry.Solid;
import crosstalk.geometry.Transform;
import crosstalk.heads.HeadFiles.Role;
import crosstalk.io.fiff.BemFile;
import crosstalk.io.freesurfer.SurfaceFile;
import crosstalk.workstore.MemoryCache;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An anatomy's skull and scalp, checked, in MRI coordinates.
 *
 * @param layers the conductor that the model uses, from the outside in; for a sphere, the inner
 *     skull if there is one
 */
public record HeadSurfaces(List<Boundary> layers, Optional<Mesh> scalp, List<String> notes) {
  private static final int USUAL_GRADE = 4;
  private static final String REMAKE =
      "Make the surfaces again, with another --preflood for 'mne watershed_bem', or mend them in a"
          + " mesh editor.";

  /** A boundary and the file that it came from. */
  private record Named(Boundary boundary, String file) {
    Mesh mesh() {
      return boundary.mesh();
    }

    String label() {
      return boundary.tissue().label();
    }
  }

  /** Subjects on one template share the work of checking it. */
  public static HeadSurfaces read(HeadFiles files, ForwardSettings settings) {
    List<Object> key = new ArrayList<>(List.of(settings));
    Stream.of(
            Role.BEM,
            Role.FOUND_BEM,
            Role.INNER_SKULL,
            Role.OUTER_SKULL,
            Role.OUTER_SKIN,
            Role.HEAD)
        .forEach(role -> key.add(files.find(role).map(MemoryCache::stamp)));
    return MemoryCache.OF_THIS_JVM.get(
        HeadSurfaces.class, key, () -> checked(files, settings), HeadSurfaces::bytes);
  }

  /** For surfaces whose small flaws are known, and not the user's to mend. */
  HeadSurfaces withoutNotes() {
    return new HeadSurfaces(layers, scalp, List.of());
  }

  private long bytes() {
    return 48L
        * Stream.concat(layers.stream().map(Boundary::mesh), scalp.stream())
            .mapToInt(Mesh::vertexCount)
            .sum();
  }

  private static HeadSurfaces checked(HeadFiles files, ForwardSettings settings) {
    Map<Tissue, Named> found = new EnumMap<>(Tissue.class);
    for (Location file :
        files.find(Role.BEM).or(() -> files.find(Role.FOUND_BEM)).stream().toList()) {
      file.read(BemFile::read)
          .forEach(boundary -> found.put(boundary.tissue(), new Named(boundary, file.name())));
      if (!found.containsKey(Tissue.INNER_SKULL) && settings.model() != HeadModelKind.SPHERE) {
        throw InputException.in(
            file.name(),
            "has no inner skull",
            "Give the -bem.fif file that write_bem_surfaces wrote.");
      }
    }
    addSurface(files.find(Role.INNER_SKULL), Tissue.INNER_SKULL, found);
    addSurface(files.find(Role.OUTER_SKULL), Tissue.OUTER_SKULL, found);
    addSurface(files.find(Role.OUTER_SKIN), Tissue.SCALP, found);
    found.values().forEach(named -> requireHeadSize(named.mesh(), named.file));
    Optional<Mesh> scalp =
        files
            .find(Role.HEAD)
            .map(file -> requireHeadSize(file.read(BemFile::read).get(0).mesh(), file.name()))
            .or(() -> Optional.ofNullable(found.get(Tissue.SCALP)).map(Named::mesh));
    List<String> notes = new ArrayList<>();
    int grade =
        settings.ico() > 0 || files.find(Role.BEM).isPresent() ? settings.ico() : USUAL_GRADE;
    List<Named> layers =
        used(found, settings).stream()
            .map(named -> prepare(named, grade, settings, notes))
            .toList();
    for (int i = 1; i < layers.size(); i++) {
      requireNested(layers.get(i - 1), layers.get(i), notes);
    }
    return new HeadSurfaces(
        layers.stream().map(Named::boundary).toList(), scalp.map(Solid::outwards), notes);
  }

  private static void addSurface(Optional<Location> file, Tissue tissue, Map<Tissue, Named> found) {
    if (file.isPresent()) {
      Mesh mesh = inMetres(file.get().read(SurfaceFile::read));
      found.put(tissue, new Named(new Boundary(tissue, mesh, Double.NaN), file.get().name()));
    }
  }

  public Optional<Mesh> innerSkull() {
    return layers.isEmpty() ? Optional.empty() : Optional.of(layers.get(layers.size() - 1).mesh());
  }

  /** The outermost of three layers, which has no ears; or else the scalp. */
  Optional<Mesh> conductorsScalp() {
    return layers.size() == 3 ? Optional.of(layers.get(0).mesh()) : scalp;
  }

  public HeadSurfaces moved(Transform transform) {
    return new HeadSurfaces(
        layers.stream().map(layer -> layer.with(layer.mesh().map(transform::apply))).toList(),
        scalp.map(mesh -> mesh.map(transform::apply)),
        notes);
  }

  static Mesh inMetres(Mesh mesh) {
    return mesh.map(point -> point.scalarMultiply(1e-3));
  }

  static Mesh requireHeadSize(Mesh mesh, String file) {
    double size = mesh.points().extent();
    if (size < 0.03 || size > 0.6) {
      String mistake =
          size > 0.6
              ? "millimetres were probably taken for metres"
              : "metres were probably taken for millimetres";
      throw InputException.in(
          file,
          "has a surface " + Words.number(1e3 * size) + " mm across: " + mistake,
          "Save it again: FIF files are in metres, and FreeSurfer's in millimetres.");
    }
    return mesh;
  }

  private static List<Named> used(Map<Tissue, Named> found, ForwardSettings settings) {
    Named inner = found.get(Tissue.INNER_SKULL);
    if (inner == null) {
      return List.of();
    }
    if (settings.model() != HeadModelKind.BEM || settings.conductivities().size() == 1) {
      return List.of(inner);
    }
    if (settings.conductivities().size() == 3 && found.size() < 3) {
      throw InputException.in(
          inner.file,
          "comes without outer skull or scalp, and --conductivity asks for three layers",
          "Give a three-layer BEM, or one conductivity.");
    }
    return found.size() == 3 ? List.copyOf(found.values()) : List.of(inner);
  }

  private static Named prepare(
      Named named, int grade, ForwardSettings settings, List<String> notes) {
    Optional<String> flaw = Solid.flaw(named.mesh());
    if (flaw.isPresent()) {
      throw InputException.in(
          named.file, "has an unusable " + named.label() + ": it " + flaw.get(), REMAKE);
    }
    Mesh mesh = Solid.outwards(named.mesh());
    while (grade > 0 && mesh.triangleCount() > 20 << (2 * grade)) {
      Optional<Mesh> coarser = Icosphere.coarser(mesh);
      if (coarser.isEmpty() && settings.ico() > 0) {
        throw InputException.in(
            named.file,
            "has a "
                + named.label()
                + " that is no subdivided icosahedron, so --ico cannot coarsen it",
            "Leave out --ico, and decimate the surface yourself if it is too fine.");
      } else if (coarser.isEmpty()) {
        break;
      }
      mesh = coarser.get();
    }
    noteCrossings(new Solid(mesh).crossings(mesh), named.label() + " goes through itself", notes);
    return new Named(
        new Boundary(named.boundary.tissue(), mesh, conductivity(named, settings)), named.file);
  }

  private static double conductivity(Named named, ForwardSettings settings) {
    Tissue tissue = named.boundary.tissue();
    if (!settings.conductivities().isEmpty()) {
      List<Tissue> outwards = List.of(Tissue.INNER_SKULL, Tissue.OUTER_SKULL, Tissue.SCALP);
      return settings.conductivities().get(outwards.indexOf(tissue));
    }
    double stated = named.boundary.conductivity();
    double usual = tissue == Tissue.OUTER_SKULL ? 0.006 : 0.3;
    return stated > 0 && Double.isFinite(stated) ? stated : usual;
  }

  private static void requireNested(Named outer, Named inner, List<String> notes) {
    Mesh outside = outer.mesh();
    Mesh inside = inner.mesh();
    Solid container = new Solid(outside);
    Points corners = outside.points();
    KdTree tree = new KdTree(corners);
    long strays =
        inside.points().stream()
                .filter(p -> !container.contains(p) || tree.distance(p) < 1e-5)
                .count()
            + corners.stream().filter(new Solid(inside)::contains).count();
    if (strays > 0) {
      throw InputException.in(
          inner.file,
          Words.format(
              "has crossing surfaces: its %s touches or goes through the %s at %,d vertices",
              inner.label(), outer.label(), strays),
          REMAKE + " For MEG alone, --conductivity 0.3 uses the inner skull only.");
    }
    noteCrossings(
        container.crossings(inside), inner.label() + " grazes the " + outer.label(), notes);
  }

  private static void noteCrossings(int edges, String fault, List<String> notes) {
    if (edges > 0) {
      String where = Words.count(edges, "edge");
      notes.add("its " + fault + " at " + where + ", and gains near there are unreliable.");
    }
  }
}
