package crosstalk.job.forward;

import crosstalk.anatomy.VolumeAtlas;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.heads.ForwardSettings;
import crosstalk.heads.HeadFiles;
import crosstalk.heads.HeadFinder;
import crosstalk.run.Run;
import crosstalk.run.SummarySection;
import crosstalk.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The job's tables, and its part of the summary. */
record ForwardTables(
    Run run,
    Cohort cohort,
    HeadFinder finder,
    List<SolvedHead> heads,
    Function<SolvedHead, String> files) {
  private static final List<String> PATHS =
      List.of(
          "covariance",
          "info",
          "electrodes",
          "trans",
          "bem",
          "recording",
          "active",
          "control",
          "cleaning");
  private static final List<String> AXES = List.of("x", "y", "z");

  private record RegionSize(String subject, VolumeAtlas.Region region, int sources) {}

  void write(List<VolumeAtlas.Region> regions) {
    run.out().write(ForwardJob.TABLE, nextCohort()::writeTsv);
    Table.Builder<SolvedHead> subjects = subjects();
    run.writeTable("subjects", subjects);
    if (!regions.isEmpty()) {
      run.out().writeTable("regions", regions(regions));
    }
    summarise(subjects);
    if (heads.stream().anyMatch(ForwardTables::hasNoData)) {
      String advice = "give each subject's noise covariance in its column covariance.";
      run.terminal().say("To go on with " + ForwardJob.TABLE + ", " + advice);
    }
  }

  private static boolean hasNoData(SolvedHead head) {
    return Stream.of("covariance", "recording", "active")
        .allMatch(column -> head.member().cell(column).isEmpty());
  }

  /** Inputs keep their places, by whole paths; the forward solutions lie beside the table. */
  private Table nextCohort() {
    Set<String> anatomies =
        heads.stream().map(head -> head.summary().anatomy()).collect(Collectors.toSet());
    String folder = finder.subjects().holding(anatomies).absolute();
    Table.Builder<SolvedHead> table =
        Table.of(heads).text("subject", SolvedHead::name).text("forward", files);
    for (String column : PATHS) {
      if (column.equals("covariance")
          || heads.stream().anyMatch(head -> input(head, column).isPresent())) {
        table.text(column, head -> input(head, column).map(Location::absolute).orElse(""));
      }
    }
    table
        .text("anatomy", head -> head.summary().anatomy())
        .text(SubjectsFolder.COLUMN, head -> folder);
    return cohort.passThrough(table, SolvedHead::member).build();
  }

  /** A layout may come from the option, and later jobs hold the solution against it. */
  private Optional<Location> input(SolvedHead head, String column) {
    return column.equals("electrodes")
        ? head.row().files().find(HeadFiles.Role.ELECTRODES)
        : cohort.find(head.member(), column);
  }

  private Table.Builder<SolvedHead> subjects() {
    Table.Builder<SolvedHead> table =
        Table.of(heads)
            .text("subject", SolvedHead::name)
            .text("anatomy", head -> head.summary().anatomy())
            .text("coregistration", head -> head.summary().fitted() ? "fitted" : "given")
            .text("conductor", head -> head.summary().conductor())
            .whole("meg", head -> head.summary().meg())
            .whole("eeg", head -> head.summary().eeg())
            .whole("sources", head -> head.summary().sources())
            .whole("outside", head -> head.summary().outside())
            .whole("too_near", head -> head.summary().near())
            .whole("points", head -> head.summary().residuals().count())
            .whole("outliers", head -> head.summary().outliers())
            .real("residual_median", head -> head.summary().residuals().median())
            .real("residual_mean", head -> head.summary().residuals().mean())
            .real("residual_max", head -> head.summary().residuals().most())
            .real("gap_min", head -> head.summary().gaps().least())
            .real("gap_median", head -> head.summary().gaps().median());
    IntStream.range(0, 3)
        .forEach(i -> table.real("scale_" + AXES.get(i), head -> head.summary().pose().scale()[i]));
    for (int i = 0; i < 9; i++) {
      int at = i;
      String name = "rotation_" + AXES.get(i / 3) + AXES.get(i % 3);
      table.real(name, head -> head.summary().pose().rotation()[at]);
    }
    IntStream.range(0, 3)
        .forEach(i -> table.real("shift_" + AXES.get(i), head -> head.summary().pose().shift()[i]));
    table.text("positions", SolvedHead::positions);
    return cohort.passThrough(table, SolvedHead::member);
  }

  private Table regions(List<VolumeAtlas.Region> regions) {
    List<RegionSize> sizes = new ArrayList<>();
    for (SolvedHead head : heads) {
      for (int i = 0; i < regions.size(); i++) {
        sizes.add(new RegionSize(head.name(), regions.get(i), head.summary().regionSizes()[i]));
      }
    }
    return Table.of(sizes)
        .text("subject", RegionSize::subject)
        .whole("number", row -> row.region.number())
        .text("region", row -> row.region.name())
        .whole("sources", RegionSize::sources)
        .build();
  }

  private void summarise(Table.Builder<SolvedHead> subjects) {
    ForwardSettings settings = finder.settings();
    SummarySection stated =
        run.section("settings")
            .put("model", settings.model().label())
            .put("mindist", 1e3 * settings.mindist())
            .put("ico", settings.ico())
            .put("scale", settings.scaling().name().toLowerCase(Locale.ROOT))
            .put("spheres_on_scalp", settings.spheresOnScalp())
            .put("subjects_dir", finder.subjects().folder().name());
    if (settings.isVolume()) {
      stated.put("grid", 1e3 * settings.grid());
    } else {
      stated.put("spacing", settings.spacing().name());
    }
    stated.put("channels", settings.modalities());
    stated.put("conductivity", settings.conductivities());
    stated.put("sphere", settings.sphere().stream().map(metres -> 1e3 * metres).toList());
    settings.files().forEach(input -> stated.put(input.role().label(), input.file().name()));
    for (int i = 0; i < heads.size(); i++) {
      SolvedHead head = heads.get(i);
      run.section("forwards", head.name())
          .put("file", files.apply(head))
          .put("anatomy", head.summary().anatomy())
          .put("fitted", head.summary().fitted())
          .putCells(subjects.row(i), "conductor", "meg", "eeg", "sources", "outside", "too_near")
          .put("positions", head.positions())
          .put("residual_median", head.summary().residuals().median())
          .put("scale", head.summary().pose().scale());
    }
  }
}
