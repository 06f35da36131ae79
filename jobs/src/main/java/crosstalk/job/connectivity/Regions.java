package crosstalk.job.connectivity;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Template;
import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.SurfaceParcels;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Groups;
import crosstalk.heads.VolumeFiles;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.storage.Fingerprint;
import crosstalk.storage.Location;
import crosstalk.store.RecordCodec;
import java.io.Serializable;
import java.nio.ByteBuffer;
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

  /** What the atlas is, for the store's key. */
  String fingerprint();

  /** The subject's files that the mapping reads, by their role. */
  Map<String, Location> files(RecordedFiles files);

  /** Each region's sources. */
  List<int[]> members(RecordedFiles files, ForwardLayout layout);

  static Regions of(Atlas atlas, Template template) {
    return new Surface(
        atlas.parcels().stream().map(Parcel::label).toList(),
        RecordCodec.toBytes(new SurfaceParcels(atlas.parcels(), template.grid())));
  }

  static InVolume of(Location image) {
    List<VolumeAtlas.Region> regions = VolumeFiles.atlas(image).regions();
    List<String> names = regions.stream().map(VolumeAtlas.Region::name).toList();
    return new InVolume(
        regions.stream()
            .map(
                region ->
                    region.name()
                        + (Collections.frequency(names, region.name()) > 1
                            ? "-" + region.number()
                            : ""))
            .toList(),
        image,
        Fingerprint.of(image),
        IntStream.range(0, regions.size()).toArray());
  }

  /** An annotation, encoded for the way to the executors. */
  record Surface(List<String> labels, byte[] encoded) implements Regions {
    SurfaceParcels parcels() {
      return RecordCodec.read(ByteBuffer.wrap(encoded), SurfaceParcels.class);
    }

    @Override
    public String fingerprint() {
      return Fingerprint.of(encoded);
    }

    @Override
    public Map<String, Location> files(RecordedFiles files) {
      Both<Location> spheres =
          files.subjects().surfaces(files.anatomy(), "sphere.reg").map(SubjectsFolder::required);
      return new TreeMap<>(
          Map.of("lh.sphere.reg", spheres.left(), "rh.sphere.reg", spheres.right()));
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
      int[] regions =
          atlas.labels(
              layout.positions(),
              VolumeFiles.toMni(files.subjects(), files.anatomy(), layout.spaces().get(0)));
      Groups groups =
          Groups.byKey(
              Arrays.stream(regions).map(region -> region + 1).toArray(),
              atlas.regions().size() + 1);
      return Arrays.stream(places).mapToObj(place -> groups.of(place + 1)).toList();
    }
  }
}
