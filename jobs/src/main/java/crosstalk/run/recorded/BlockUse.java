package crosstalk.run.recorded;

import crosstalk.recording.EpochBlocks;
import crosstalk.report.Prose;
import crosstalk.run.Run;
import crosstalk.run.SubjectStage;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * How a run's recordings fell into {@link EpochBlocks}.
 *
 * @param seconds a block's length; infinite if each recording is one
 * @param most blocks in any recording
 * @param tooShort the subjects that do not fill a block
 */
public record BlockUse(double seconds, int most, List<String> tooShort) {
  /** For {@code shortRecordings.jte}. */
  record Loss(BlockUse blocks, List<String> quantities) {}

  public static <S> BlockUse of(
      double seconds, List<SubjectStage.Stored<S>> subjects, ToIntFunction<S> blocks) {
    return new BlockUse(
        seconds,
        subjects.stream().map(SubjectStage.Stored::summary).mapToInt(blocks).max().orElse(0),
        subjects.stream()
            .filter(subject -> blocks.applyAsInt(subject.summary()) == 0)
            .map(SubjectStage.Stored::name)
            .sorted()
            .toList());
  }

  /** States the length in the summary, and names the recordings that lack a block of these. */
  public void report(Run run, List<String> quantities) {
    run.section("settings").put("block_length", seconds);
    if (!tooShort.isEmpty() && !quantities.isEmpty()) {
      run.note(Prose.of("run/recorded/shortRecordings", new Loss(this, quantities)).text());
    }
  }
}
