package crosstalk.run.recorded;

import crosstalk.cohort.TemplateFiles;
import crosstalk.filesystem.Location;
import crosstalk.parcellation.Atlas;
import crosstalk.parcellation.Parcel;
import crosstalk.parcellation.ParcelOrder;
import crosstalk.report.CortexFigures;
import crosstalk.run.SummarySection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The atlas that a job was given.
 *
 * @param files those that the regions were read from
 * @param excluded the labels of the atlas that the regions lack
 * @param surface empty for an atlas in a volume
 */
public record ChosenAtlas(
    String name,
    List<Location> files,
    List<String> excluded,
    Regions regions,
    Optional<Surface> surface) {
  /** Desikan and Killiany's, which every FreeSurfer template has. */
  public static final String USUAL = "aparc";

  public static final ChosenAtlas NONE =
      new ChosenAtlas("", List.of(), List.of(), new Regions.None(), Optional.empty());

  /** An annotation, and the template that it is drawn on. */
  public record Surface(TemplateFiles template, Atlas atlas) {
    public CortexFigures figures() {
      return new CortexFigures(template);
    }
  }

  public static boolean isVolume(String atlas) {
    return atlas.matches("(?i).*\\.nii(\\.gz)?");
  }

  /**
   * Reads an annotation's name, either hemisphere's file, or a NIfTI image.
   *
   * @param exclusions picks those to leave out from all labels
   */
  public static ChosenAtlas read(
      String atlas, Supplier<TemplateFiles> template, UnaryOperator<List<String>> exclusions) {
    if (isVolume(atlas)) {
      Location image = Location.of(atlas);
      Regions.InVolume whole = Regions.of(image);
      List<String> excluded = exclusions.apply(whole.labels());
      return new ChosenAtlas(
          image.fileName(), List.of(image), excluded, whole.without(excluded), Optional.empty());
    }
    TemplateFiles files = template.get();
    TemplateFiles.NamedAtlas named = files.atlas(atlas);
    List<Parcel> all = named.atlas().parcels();
    List<String> excluded = exclusions.apply(all.stream().map(Parcel::label).toList());
    Atlas kept =
        new Atlas(
            all.stream().filter(parcel -> !excluded.contains(parcel.label())).toList(),
            named.atlas().annotations());
    return new ChosenAtlas(
        named.name(),
        List.of(named.files().left(), named.files().right()),
        excluded,
        Regions.of(kept, files.template()),
        Optional.of(new Surface(files, kept)));
  }

  /** Adds it to a summary's settings, where {@code group} looks for it. */
  public void summarise(SummarySection settings) {
    settings
        .put("atlas", name)
        .put("atlas_file", files.get(0))
        .putIfPresent("template", surface.map(own -> own.template.template().name()))
        .put("exclude", excluded);
  }

  /**
   * The left hemisphere and then the right, each from back to front; a volume's regions by their
   * numbers.
   */
  public int[] order() {
    return surface
        .map(own -> ParcelOrder.of(own.atlas.parcels(), own.template.template()))
        .orElseGet(() -> IntStream.range(0, regions.labels().size()).toArray());
  }
}
