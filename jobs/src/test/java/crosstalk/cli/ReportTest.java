package crosstalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crosstalk.anatomy.Annotation;
import crosstalk.anatomy.Hemisphere;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.filesystem.Location;
import crosstalk.io.freesurfer.AnnotationFile;
import crosstalk.parcellation.Atlas;
import crosstalk.results.Json;
import crosstalk.synthetic.SyntheticRecordings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a page carries for its script. .ci/browser.py tries the script itself. */
class ReportTest {
  private static final String NAME = "</script><b>x";

  @TempDir Path temporary;

  @Test
  void aPageHoldsOneCortexAndEachParcelsPartnersAndNamesStayText() throws IOException {
    TestCohort cohort = TinyCohort.in(temporary);
    cohort.editTable(text -> text.replaceAll("sub-0[23].*\n", ""));
    SyntheticRecordings.write(Location.of(cohort.table().toString()), List.of(), 1);
    Files.move(
        temporary.resolve("connectivity.tsv"), cohort.table(), StandardCopyOption.REPLACE_EXISTING);
    cohort.editTable(
        text ->
            text.replace("subject\t", "subject\tanatomy\t")
                .replace("\nsub-01\t", "\n" + NAME + "\tsub-01\t"));
    Atlas aparc =
        new SubjectsFolder(Location.of(temporary.resolve("subjects").toString()))
            .template(Optional.empty())
            .atlas("aparc")
            .atlas();
    for (Hemisphere side : Hemisphere.values()) {
      Annotation own = aparc.annotations().get(side);
      List<Annotation.Entry> renamed =
          own.entries().stream()
              .map(
                  entry ->
                      new Annotation.Entry(
                          entry.name().replace("postcentral", NAME), entry.colour()))
              .toList();
      cohort.replace(
          temporary.resolve(side.tag() + ".odd.annot"),
          out -> AnnotationFile.write(out, new Annotation(renamed, own.labels())));
    }
    cohort
        .run(
            "connectivity",
            "out",
            "--atlas",
            temporary.resolve("lh.odd.annot"),
            "--band",
            "alpha=8:13",
            "beta=13:30",
            "--measure",
            "plv",
            "ciplv",
            "--annealings",
            1)
        .succeeds();
    Specimens.keepAs("odd-names", temporary.resolve("out/report.html"));

    String page = Files.readString(temporary.resolve("out/report.html"));
    assertThat(page)
        .contains("&lt;/script&gt;&lt;b&gt;x")
        .containsOnlyOnce("</script>")
        .doesNotContain("<b>");
    JsonNode data = unpacked(page);
    assertThat(data.findValues("cortex")).hasSize(4);
    assertThat(data.findValues("points")).hasSize(1);

    JsonNode facts =
        data.findParents("title").stream()
            .filter(one -> one.get("title").asText().startsWith("Strongest plv"))
            .findFirst()
            .orElseThrow();
    List<String> names = new ArrayList<>();
    data.get(facts.get("names").asInt()).forEach(name -> names.add(name.asText()));
    List<String> partners = new ArrayList<>();
    facts
        .get("rows")
        .get(names.indexOf(NAME + "-lh"))
        .forEach(pair -> partners.add(names.get(pair.get(0).asInt())));
    assertThat(partners).hasSize(5).isEqualTo(strongestPartners(NAME + "-lh"));
  }

  private List<String> strongestPartners(String parcel) throws IOException {
    return ResultRows.of(temporary.resolve("out/group/alpha_mean_plv.tsv")).stream()
        .filter(row -> !row.get("parcel").equals(parcel) && !row.get(parcel).equals("NaN"))
        .sorted(Comparator.comparingDouble(row -> -Double.parseDouble(row.get(parcel))))
        .limit(5)
        .map(row -> row.get("parcel"))
        .toList();
  }

  private static JsonNode unpacked(String page) throws IOException {
    int from = page.indexOf("data-packed=\"") + "data-packed=\"".length();
    byte[] packed = Base64.getDecoder().decode(page.substring(from, page.indexOf('"', from)));
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return Json.parse(new String(in.readAllBytes(), UTF_8));
    }
  }
}
