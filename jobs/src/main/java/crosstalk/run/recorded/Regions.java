package crosstalk.run.recorded;

import crosstalk.anatomy.Template;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SurfaceParcels;
import crosstalk.filesystem.Fingerprint;
import crosstalk.filesystem.Location;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Transform;
import crosstalk.heads.VolumeFiles;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.run.engine.Encoded;
import crosstalk.workstore.MemoryCache;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** An atlas on the template's surface or in MNI space, and how a subject's sources fall into it. */
public sealed interface Regions extends Serializable {
  List<String> labels();

  /** What the atlas is, for the store's key: a record, or a file's fingerprint. */
  Object identity();

  /** The subject's files that the mapping reads, by their role. */
  Map<String, Location> files(RecordedFiles files);

  /** Each region's sources. */
  List<int[]> members(RecordedFiles files, ForwardLayout layout);

  /**
   * Each region's sources, computed once for all recordings with one head and anatomy.
   *
   * @param key stands for this atlas
   */
  default List<int[]> sharedMembers(RecordedFiles files, ForwardLayout layout, String key) {
    return List.of(
        MemoryCache.OF_THIS_JVM.get(
            int[][].class,
            stamps(files, key),
            () -> members(files, layout).toArray(int[][]::new),
            members -> (long) Integer.BYTES * layout.sourceCount()));
  }

  /** What the mapping of a subject's sources depends on. */
  default List<Object> stamps(RecordedFiles files, String key) {
    List<Object> stamps = new ArrayList<>(List.of(MemoryCache.stamp(files.forward()), key));
    files(files).values().forEach(file -> stamps.add(MemoryCache.stamp(file)));
    return stamps;
  }

  static Regions of(Atlas atlas, Template template) {
    return new Surface(
        atlas.parcels().stream().map(Parcel::label).toList(),
        Encoded.of(new SurfaceParcels(atlas.parcels(), template.grid())));
  }

  static InVolume of(Location image) {
    List<VolumeAtlas.Region> regions = VolumeFiles.atlas(image).regions();
    List<String> names = regions.stream().map(VolumeAtlas.Region::name).toList();
    List<String> labels = new ArrayList<>();
    for (VolumeAtlas.Region region : regions) {
      boolean shared = Collections.frequency(names, region.name()) > 1;
      labels.add(shared ? region.name() + "-" + region.number() : region.name());
    }
    return new InVolume(
        labels, image, Fingerprint.of(image), IntStream.range(0, regions.size()).toArray());
  }

  /** For sources in a volume, where no atlas was given. */
  record None() implements Regions {
    @Override
    public List<String> labels() {
      return List.of();
    }

    @Override
    public Object identity() {
      return "none";
    }

    @Override
    public Map<String, Location> files(RecordedFiles files) {
      return Map.of();
    }

    @Override
    public List<int[]> members(RecordedFiles files, ForwardLayout layout) {
      return List.of();
    }
  }

  /** An annotation, encoded for the way to the executors. */
  record Surface(List<String> labels, Encoded<SurfaceParcels> encoded) implements Regions {
    public SurfaceParcels parcels() {
      return encoded.decode();
    }

    @Override
    public Object identity() {
      return parcels();
    }

    @Override
    public Map<String, Location> files(RecordedFiles files) {
      return files.sphereInputs();
    }

    @Override
    public List<int[]> members(RecordedFiles files, ForwardLayout layout) {
      return parcels().members(files, layout);
    }
  }

  /**
   * A NIfTI image.
   *
   * @param places each region's among all that the image has
   */
  record InVolume(List<String> labels, Location image, String fingerprint, int[] places)
      implements Regions {
    @Override
    public Object identity() {
      return fingerprint;
    }

    public InVolume without(List<String> excluded) {
      int[] kept =
          IntStream.range(0, labels.size())
              .filter(i -> !excluded.contains(labels.get(i)))
              .toArray();
      return excluded.isEmpty()
          ? this
          : new InVolume(
              Arrays.stream(kept).mapToObj(labels::get).toList(),
              image,
              fingerprint + Arrays.toString(kept),
              Arrays.stream(kept).map(i -> places[i]).toArray());
    }

    @Override
    public Map<String, Location> files(RecordedFiles files) {
      Map<String, Location> read = new TreeMap<>();
      VolumeFiles.talairach(files.subjects(), files.anatomy())
          .ifPresent(file -> read.put("talairach.xfm", file));
      Optional.of(files.subjects().surfaces(files.anatomy(), "white").left())
          .filter(Location::exists)
          .ifPresent(file -> read.put("lh.white", file));
      return read;
    }

    @Override
    public List<int[]> members(RecordedFiles files, ForwardLayout layout) {
      VolumeAtlas atlas = VolumeFiles.atlas(image);
      Transform toMni =
          VolumeFiles.toMni(files.subjects(), files.anatomy(), layout.spaces().get(0));
      int[] keys = Arrays.stream(atlas.labels(layout.positions(), toMni)).map(k -> k + 1).toArray();
      IndexGroups groups = IndexGroups.byKey(keys, atlas.regions().size() + 1);
      return Arrays.stream(places).mapToObj(place -> groups.of(place + 1)).toList();
    }
  }
}
