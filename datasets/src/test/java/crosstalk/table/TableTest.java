package crosstalk.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crosstalk.linalg.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private static String tsv(Table table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    table.writeTsv(out);
    return out.toString(UTF_8);
  }

  @Test
  void aMatrixHasItsNamesAndNaN() throws IOException {
    assertThat(
            tsv(
                Table.matrix(
                    "parcel",
                    List.of("=a"),
                    List.of("b", "@c"),
                    new Matrix(1, 2, new double[] {-0.5, Double.NaN}))))
        .isEqualTo("parcel\tb\t'@c\n'=a\t-0.5\tNaN\n");
  }

  @Test
  void textIsNeverAFormulaAndReadsBackTheSame() throws IOException {
    List<String> names =
        List.of("=1+1", "+cmd|x", "-2+3", "@SUM(A1)", "-1.5", "say \"hi\"", "a\tb", "a\nb", "007");
    String text =
        tsv(Table.of(names).text("subject", name -> name).whole("n", String::length).build());
    assertThat(text).contains("\n'=1+1\t", "\n'+cmd|x\t", "\n'-2+3\t", "\n'@SUM(A1)\t", "\n-1.5\t");
    TextTable read =
        TextTable.read(
                new TextFile("file", text.replace("a\nb", "ab"), List.of()), "subject"::equals)
            .orElseThrow();
    assertThat(read.rows())
        .extracting(row -> row.cells().get(0))
        .isEqualTo(names.stream().map(name -> name.replace("\n", "")).toList());
  }
}
