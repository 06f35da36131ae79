package crosstalk.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crosstalk.fault.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
  private static final Question ADJUSTED = Question.compare("group", "patient", "control", "sex");

  /** Sixteen people of alternating groups, some of whose cells were typed otherwise. */
  private static Roster typed(Map<Integer, String> groups, Map<Integer, String> sexes) {
    return new Roster(
        "participants.tsv",
        List.of("group", "sex"),
        IntStream.range(0, 16)
            .mapToObj(
                i ->
                    new Roster.Row(
                        "s" + (10 + i),
                        Map.of(
                            "group", groups.getOrDefault(i, i % 2 == 0 ? "patient" : "control"),
                            "sex", sexes.getOrDefault(i, i / 2 % 2 == 0 ? "M" : "F"))))
            .toList());
  }

  private static Roster column(String first, int firsts, String second, int seconds) {
    List<Roster.Row> rows = new ArrayList<>();
    Stream.concat(
            Collections.nCopies(firsts, first).stream(),
            Collections.nCopies(seconds, second).stream())
        .forEach(cell -> rows.add(new Roster.Row("s" + rows.size(), Map.of("kind", cell))));
    return new Roster("cohort.tsv", List.of("kind"), rows);
  }

  private static Estimate estimate(Design design) {
    double[] values = new SplittableRandom(1).doubles(16).toArray();
    return design.model().fit(design.outcomes(values), List.of());
  }

  @Test
  void letterCaseAndStraySpacesGiveTheCleanTablesTest() {
    Design design =
        Design.of(
            typed(Map.of(0, "Patient", 1, " Control", 2, "PATIENT\u00a0"), Map.of(0, "m", 2, "f ")),
            ADJUSTED);

    assertThat(estimate(design))
        .isEqualTo(estimate(Design.of(typed(Map.of(), Map.of()), ADJUSTED)));
    assertThat(design.people()).hasSize(16);
    assertThat(String.join(" ", design.notes())).contains("'m' for 'M'", "'Patient' for 'patient'");
    assertThat(typed(Map.of(0, "Patient"), Map.of()).where("group", List.of("PATIENT")).rows())
        .hasSize(8);
  }

  @Test
  void aPersonIsOneInEitherCase() {
    Design design =
        Design.of(
            Studies.roster("person time", "P1 pre", "p1 post", "p2 Pre", "P2 post"),
            Question.compare("time", "post", "pre"));

    assertThat(design.isPaired()).isTrue();
    assertThat(design.people()).hasSize(2);
  }

  @Test
  void aPersonWithAndWithoutAZeroIsRefusedWherePeopleHaveSeveralRows() {
    Question change = Question.compare("time", "post", "pre");

    assertThatThrownBy(
            () ->
                Design.of(
                    Studies.roster(
                        "person time",
                        "P1 pre",
                        "P1 post",
                        "P2 pre",
                        "P2 post",
                        "P03 pre",
                        "P3 post"),
                    change))
        .hasMessageContainingAll("'P03'", "'P3'");
    assertThat(
            Design.of(Studies.roster("person time", "1 pre", "2 pre", "01 post", "02 post"), change)
                .people())
        .hasSize(4);
  }

  @Test
  void namesakesStopACovariateAComparisonAndASelection() {
    assertThatThrownBy(() -> Design.of(typed(Map.of(), Map.of(1, "Male", 3, "female")), ADJUSTED))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("participants.tsv", "'sex'", "'Male' (in 's11')", "'M' (in 's10'")
        .hasMessageContaining("'female' (in 's13')");
    Roster slipped = typed(Map.of(5, "ctrl"), Map.of());
    assertThatThrownBy(() -> Design.of(slipped, ADJUSTED))
        .hasMessageContainingAll("'control'", "'ctrl' (in 's15')");
    assertThatThrownBy(() -> slipped.where("group", List.of("control")))
        .hasMessageContaining("'ctrl'");
    assertThat(slipped.where("group", List.of("control", "ctrl")).rows()).hasSize(8);
    assertThat(slipped.where("group", List.of("patient")).rows()).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({
    "M, Male, 8",
    "F, female, 8",
    "woman, Female, 8",
    "ctrl, control, 8",
    "HC, healthy control, 8",
    "control, Controls, 8",
    "patient, pateint, 8",
    "female, femal, 8",
    "male, mael, 1",
    "control, kontrol, 8",
    "eyes-open, eyes_open, 8",
    "site1, Site 01, 8",
    "yes, Y, 8",
    "schiz, schizophrenia, 8",
    "placebo, plcb, 8",
    "P, patient, 8",
    "Zürich, Zurich, 8",
    "depressed, depresed, 8",
    "London, Londen, 1",
    "AD, Alzheimer's disease, 8",
    "left, L, 8",
    "healthy control, healthy contol, 1",
    "pat., patient, 2",
    "London, Londn, 2"
  })
  void likelyMisspellingsAreRefused(String usual, String other, int count) {
    assertThatThrownBy(
            () -> new Levels(column(usual, 8, other, count), "kind").refuseMisspellings())
        .hasMessageContainingAll("'" + usual + "'", "'" + other + "'");
  }

  @ParameterizedTest
  @CsvSource({
    "A, AB",
    "T1, T2",
    "pre, post",
    "male, female",
    "MCI, MDD",
    "site1, site10",
    "M, F",
    "man, woman",
    "AD, ADHD",
    "aMCI, naMCI",
    "MCI, MCI-AD",
    "PD, PDD",
    "A+, A-",
    "siteA, siteB",
    "groupa, groupb",
    "stage II, stage III",
    "typical, atypical",
    "tDCS, tACS",
    "REM, NREM",
    "rest, test",
    "restEO, restEC",
    "responder, non-responder",
    "PTSD, CPTSD",
    "young, younger",
    "1.5T, 15T",
    "1-2, 12",
    "left, right",
    "control, control2",
    "ADHD-I, ADHD-C",
    "go, nogo",
    "symptomatic, asymptomatic",
    "bipolar i, bipolar ii",
    "CBT, combination",
    "e3/e3, e3/e4",
    "患者, 健常者",
    "inpatient, outpatient",
    "high, low",
    "MCIc, MCInc",
    "arm A, arm active"
  })
  void distinctValuesStayApartHoweverRareOneIs(String first, String second) {
    for (int count : new int[] {1, 8}) {
      Roster roster = column(first, 8, second, count);

      assertThat(roster.where("kind", List.of(first)).rows()).hasSize(8);
      assertThat(roster.where("kind", List.of(second)).rows()).hasSize(count);
    }
  }

  @Test
  void theRestOfTheTableTellsWordsThatLookAlikeApart() {
    assertThat(column("house", 8, "horse", 8).where("kind", List.of("house")).rows()).hasSize(8);
    assertThat(
            Studies.roster("arm", "A", "B", "C", "control").where("arm", List.of("control")).rows())
        .hasSize(1);
    assertThat(
            Studies.roster("person task", "1 rest", "1 restpost", "2 rest", "2 restpost")
                .where("task", List.of("rest"))
                .rows())
        .hasSize(2);
  }
}
