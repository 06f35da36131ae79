package crosstalk.simulation.regularisation;

import crosstalk.cohort.TemplateFiles;
import crosstalk.fault.Words;
import crosstalk.linalg.Matrix;
import crosstalk.report.ColourScale;
import crosstalk.report.CortexFigures;
import crosstalk.report.Part;
import crosstalk.run.Cases;
import crosstalk.run.Run;
import crosstalk.run.engine.Encoded;
import crosstalk.simulation.regularisation.science.InverseSweep;
import crosstalk.simulation.regularisation.science.LocalisedComponents;
import crosstalk.simulation.regularisation.science.SweepAdvice;
import crosstalk.simulation.regularisation.science.SweepResults;
import crosstalk.simulation.regularisation.science.SweepSettings;
import crosstalk.workstore.Recipe;
import crosstalk.workstore.WorkStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The most dipolar component, drawn on the template at a few values of λ. */
record ExampleMaps(SweepResults.Component component, List<Part> maps) {
  private record Request(String head, double[] pattern, double[] snrs) {}

  /** The maps on the template's grid, each as a share of its peak. */
  private record OnGrid(List<float[]> maps) {}

  /** Takes the heads' keys in the store. Nothing if no component is dipolar. */
  static Optional<ExampleMaps> of(
      Run run, SweepResults results, List<String> keys, TemplateFiles template) {
    Optional<SweepResults.Component> best =
        results.dipolar(SweepAdvice.deciding(results)).stream()
            .min(Comparator.comparingDouble(one -> one.dipolar().residual()));
    if (best.isEmpty()) {
      return Optional.empty();
    }
    SweepSettings settings = results.settings();
    int[] places = settings.landmarks();
    LocalisedComponents.Dipolar component = best.get().dipolar();
    String head = keys.get(results.subjects().indexOf(best.get().origin().subject()));
    double[] snrs = Arrays.stream(places).mapToDouble(at -> settings.snrs()[at]).toArray();
    List<float[]> maps = maps(run, new Request(head, component.pattern(), snrs));
    CortexFigures cortex = new CortexFigures(template);
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      int at = places[i];
      parts.add(
          new Part.Heading(
              Words.format(
                  "λ = %s (SNR %s): %s, dispersion %.0f mm",
                  Words.number(settings.lambda(at)),
                  SweepAdvice.plain(settings.snrs()[at]),
                  Words.count((long) component.clusters()[at], "cluster"),
                  1e3 * component.dispersion()[at])));
      parts.add(cortex.map(maps.get(i), 0, 1));
    }
    parts.add(ColourScale.SEA.legend("0", "1", "share of the map's peak"));
    return Optional.of(new ExampleMaps(best.get(), parts));
  }

  /** On an executor, so that the driver never holds a gain. */
  private static List<float[]> maps(Run run, Request request) {
    Encoded<Request> encoded = Encoded.of(request);
    Recipe recipe = Recipe.of("swept-maps", OnGrid.class).with("the component", request);
    Cases.Work<OnGrid> work = store -> only -> compute(store, encoded.decode());
    return Cases.run(run, "Example maps", recipe, 1, 1, OnGrid.class, work).get(0).maps;
  }

  private static OnGrid compute(WorkStore store, Request request) {
    SweptHeadStep.Entry entry = store.get(request.head, SweptHeadStep.Entry.class);
    Matrix sizes = new InverseSweep(entry.head().spectrum(), request.snrs).sizes(request.pattern);
    Matrix shares = sizes.scaleColumns(j -> 1 / Arrays.stream(sizes.column(j)).max().orElseThrow());
    return new OnGrid(
        IntStream.range(0, sizes.columns())
            .mapToObj(j -> shares.pick(entry.nearest(), new int[] {j}).toFloats().data())
            .toList());
  }
}
